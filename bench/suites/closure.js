// Closures of the published graphs against the textbook worklist solver. That one is slow on the last two, so
// they are parts of their own: npm run bench -- closure:small
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { published } from '../../test/closure/published.js';
import { buildBaseline } from '../closure/baseline.js';
import { dataFile, hasData, NO_DATA } from '../support/graphs.js';
import { mebibytes, time, times } from '../support/report.js';

const RUNS = 3;
const script = fileURLToPath(new URL('../../test/closure/peak.js', import.meta.url));

/** The median time and the highest peak of some runs, each in a fresh process. */
function measure({ name, file, load, grammar, pairs }, options) {
  const args = [script, dataFile(file), JSON.stringify(load), grammar, JSON.stringify(options)];
  const runs = Array.from({ length: RUNS }, () => JSON.parse(execFileSync(process.execPath, args)));
  for (const run of runs) assert.equal(run.pairs, pairs, name);
  const median = runs.sort((a, b) => a.ms - b.ms)[RUNS >> 1];
  return { ...median, growth: Math.max(...runs.map(({ growth }) => growth)) };
}

const compare = (cases) => (report) => {
  if (!hasData) return report.skip(NO_DATA);
  if (process.platform !== 'linux') return report.skip('peak memory is read from /proc');
  const runBaseline = buildBaseline();
  const rowOf = (each) => {
    const baseline = runBaseline(each);
    assert.equal(baseline.pairs, each.pairs, each.name);
    const [one, two, tight] = [{ threads: 1 }, { threads: 2 }, { threads: 2, memory: '16MiB' }].map(
      (options) => measure(each, options),
    );
    return {
      graph: each.name,
      'derived edges': two.edges.toLocaleString('en'),
      baseline: time(baseline.ms),
      '1 thread': time(one.ms),
      '2 threads': time(two.ms),
      'speed-up': times(baseline.ms / two.ms),
      peak: mebibytes(two.growth),
      'bytes an edge': (two.growth / two.edges).toFixed(1),
      'in 16 MiB': time(tight.ms),
      'its peak': mebibytes(tight.growth),
    };
  };
  report.table(cases.map(rowOf));
};

export default {
  small: compare(published.slice(0, -2)),
  leela: compare(published.slice(-2, -1)),
  x264: compare(published.slice(-1)),
};
