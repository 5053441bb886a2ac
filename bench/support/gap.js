// The GAP benchmark suite (Beamer, Asanović and Patterson, 2015), whose binaries are found through GAPBS_DIR.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { scratch, textFile, threads } from './graphs.js';
import { mean } from './measure.js';

export const hasGap = Boolean(process.env.GAPBS_DIR);
export const NO_GAP = 'GAPBS_DIR does not name the folder of the GAP suite';

/** Runs one of its programs. Returns a function that lists the times, in ms, printed under a label. */
export function runGap(program, args) {
  const env = { ...process.env, OMP_NUM_THREADS: threads };
  const output = execFileSync(join(process.env.GAPBS_DIR, program), args.map(String), {
    env,
    encoding: 'utf8',
  });
  return (label) =>
    [...output.matchAll(new RegExp(`^${label}:\\s+([\\d.]+)`, 'gm'))].map((match) => 1000 * match[1]);
}

function converted(name, flags, makeInput) {
  const file = join(scratch, name);
  if (!existsSync(file)) {
    runGap('converter', [...flags, '-f', makeInput(), '-b', `${file}.part`]);
    renameSync(`${file}.part`, file);
  }
  return file;
}

/** A generated graph in the suite's binary form, which spares each of its runs the reading. Ids are the same. */
export function gapGraph(recipe) {
  const text = textFile(recipe);
  const weighted = recipe.maxWeight > 0;
  return converted(
    `${basename(text)}.${weighted ? 'wsg' : 'sg'}`,
    weighted ? ['-s', '-w'] : ['-s'],
    () => text,
  );
}

/** A gzipped DIMACS file in that form. Its vertices are the file's ids less one. */
export function gapRoads(path) {
  const text = join(scratch, basename(path, '.gz'));
  mkdirSync(scratch, { recursive: true });
  const file = converted(
    `${basename(text)}.wsg`,
    ['-w'],
    () => (writeFileSync(text, gunzipSync(readFileSync(path))), text),
  );
  rmSync(text, { force: true });
  return file;
}

/** The mean time from the sources. Each is run twice in one process and the faster run counts. */
export function gapTime(program, file, sources, flags = []) {
  const from = (source) => runGap(program, ['-f', file, '-n', 2, '-r', source, ...flags])('Trial Time');
  return mean(sources.map((source) => Math.min(...from(source))));
}

/** Its shortest paths at the best of `deltas`, which is chosen on the first two sources. */
export function gapSssp(file, sources, deltas = [1, 2, 4, 8, 16]) {
  const trials = deltas.map((delta) => ({
    delta,
    ms: gapTime('sssp', file, sources.slice(0, 2), ['-d', delta]),
  }));
  const { delta } = trials.reduce((best, trial) => (trial.ms < best.ms ? trial : best));
  return { delta, ms: gapTime('sssp', file, sources, ['-d', delta]) };
}
