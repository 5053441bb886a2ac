// Graphs whose edges stay on disk. Peak memory is measured in fresh processes, and the files are in the page cache.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as monopath from 'monopath';
import { command, randomSources, scratch, textFile, threads } from '../support/graphs.js';
import { mean } from '../support/measure.js';
import { mebibytes, percent, time, times } from '../support/report.js';

const MEMORY = '32MiB';
const NO_PEAK = 'peak memory is read from /proc';
const script = (name) => new URL(`../disk/${name}.js`, import.meta.url);

function node(...args) {
  const started = performance.now();
  const run = spawnSync(process.execPath, ['--import', script('peak').href, ...args], { encoding: 'utf8' });
  assert.equal(run.status, 0, run.stderr);
  return {
    ms: performance.now() - started,
    peak: Number(run.stderr.trim().split('\n').at(-1)),
    stdout: run.stdout,
  };
}

const convert = (text, out) =>
  node(
    command,
    'convert',
    text,
    out,
    '--undirected',
    `--memory=${MEMORY}`,
    '--prepare=sssp',
    `--threads=${threads}`,
  );

/** What the command takes for a graph of one edge. */
function idlePeak(out) {
  const text = join(scratch, 'one-edge.wel');
  writeFileSync(text, '0 1 1\n');
  return convert(text, out).peak;
}

/** Runs a part with a file to convert into. */
const withFile = (part) => async (report) => {
  if (process.platform !== 'linux') return report.skip(NO_PEAK);
  const out = join(scratch, `disk-${process.pid}.mpg`);
  try {
    await part(report, out);
  } finally {
    rmSync(out, { force: true });
  }
};

/** Queries from disk, with every answer held against the same graph in memory. */
async function measure(file, inMemory, { name, mode, memory = MEMORY, sources = [] }) {
  const queries = JSON.parse(
    node(fileURLToPath(script('query')), file, memory, name, mode, ...sources).stdout,
  );
  for (const [i, { digest, first }] of queries.entries()) {
    const expected = (
      await inMemory.query(monopath[name], { source: sources[i], mode: 'direct', threads })
    ).toArray();
    if (name === 'pagerank')
      assert(
        first.every((rank, index) => Math.abs(rank - expected[index]) < 1e-6),
        name,
      );
    else assert.equal(digest, createHash('sha256').update(expected).digest('hex'), `${name} in ${mode}`);
  }
  const meanOf = (key) => mean(queries.map((query) => query[key]));
  return {
    name,
    memory,
    mode: queries[0].mode,
    ms: meanOf('ms'),
    bytesRead: meanOf('bytesRead'),
    growth: queries[0].growth,
  };
}

async function queries(report, out) {
  const text = textFile({ kind: 'kronecker', scale: 19, edgeFactor: 64, maxWeight: 255 });
  const idle = idlePeak(out);
  const converted = convert(text, out);
  const inMemory = await monopath.Graph.load(text, { directed: false, threads });
  const onDisk = await monopath.Graph.load(out, { memory: MEMORY });
  const backbone = onDisk.indexes.find(({ mode }) => mode === 'backbone');
  onDisk.close();
  report.table([
    {
      work: `convert --memory ${MEMORY} --prepare sssp`,
      edges: inMemory.edgeCount.toLocaleString('en'),
      time: time(converted.ms),
      'of which the index': time(backbone.ms),
      'growth of peak memory': mebibytes(converted.peak - idle),
      file: mebibytes(statSync(out).size),
      backbone: `${percent(backbone.edges / inMemory.edgeCount)} of the edges, ${mebibytes(backbone.bytes)}`,
    },
  ]);

  const sources = await randomSources(inMemory, 4);
  const refusal = await monopath.Graph.load(out, { memory: 1 }).catch((error) => error);
  const [, least] = /at least (\w+)/.exec(refusal.message);
  const rows = [];
  for (const each of [
    { name: 'sssp', mode: 'grid', sources },
    { name: 'sssp', mode: 'auto', sources },
    { name: 'sssp', mode: 'auto', sources, memory: least },
    { name: 'bfs', mode: 'grid', sources },
    { name: 'wcc', mode: 'grid' },
    { name: 'pagerank', mode: 'grid' },
  ]) {
    rows.push(await measure(out, inMemory, each));
  }
  inMemory.close();
  report.table(
    rows.map(({ name, mode, memory, ms, bytesRead, growth }) => ({
      query: name,
      mode,
      memory: memory === least ? `${least} (the least: no block is kept)` : memory,
      time: time(ms),
      'bytes read': mebibytes(bytesRead),
      'fewer than grid': mode === 'grid' ? '' : times(rows[0].bytesRead / bytesRead),
      'growth of peak memory': mebibytes(growth),
      Target: mode === 'grid' ? 'growth at most 96 MiB' : '5× fewer bytes',
    })),
  );
}

function growth(report, out) {
  const files = [16, 160].map((edgeFactor) =>
    textFile({ kind: 'uniform', scale: 17, edgeFactor, maxWeight: 255 }),
  );
  const idle = idlePeak(out);
  report.table(
    files.map((text, i) => {
      const { ms, peak } = convert(text, out);
      return {
        work: `convert --memory ${MEMORY} --prepare sssp, 2^17 vertices`,
        text: mebibytes(statSync(text).size),
        time: time(ms),
        'peak memory': mebibytes(peak),
        'above a graph of one edge': mebibytes(peak - idle),
        Target: i > 0 ? 'level, with ten times the edges' : '',
      };
    }),
  );
}

export default { queries: withFile(queries), growth: withFile(growth) };
