// Memory comes back.
import { expect, test } from 'vitest';
import { memoryTest } from '../support/sanitized.js';
import { program, script } from './support.js';

test('memory stays level when results are dropped', async () => {
  const main = `const graph = await Graph.generate('grid', { rows: 500, columns: 500 });
    const peakOver = async (queries) => {
      let peak = 0;
      for (let source = 0; source < queries; source++) {
        (await graph.query(sssp, { source, limit: 100 })).toArray();
        peak = Math.max(peak, process.memoryUsage.rss());
      }
      return peak / 2 ** 20;
    };
    const first = await peakOver(200);
    console.log((await peakOver(600)) - first);`;
  // Kept, the last 600 results and arrays would take 1,800 MiB.
  expect(Number((await script(main)).stdout || NaN)).toBeLessThan(200);
});

memoryTest('memory stays level over many thousands of calls in mixed modes', async () => {
  const { stdout } = await program('many', ['40000']);
  const mebibytes = stdout.trim().split('\n').map(Number);
  expect(mebibytes.at(-1) - mebibytes[4]).toBeLessThan(16);
});

memoryTest('graphs that nobody closes are collected in time', async () => {
  const main = `await (await Graph.generate('grid', { rows: 500, columns: 500 })).save('grid.mpg');
    const before = process.memoryUsage.rss();
    let peak = 0;
    for (let i = 0; i < 80; i++) {
      await Graph.load('grid.mpg');
      peak = Math.max(peak, process.memoryUsage.rss());
    }
    console.log((peak - before) / 2 ** 20);`;
  // They take 900 MiB together, and so little of V8's heap that it would see no reason to collect them.
  expect(Number((await script(main)).stdout || NaN)).toBeLessThan(400);
});

memoryTest('an idle process gives recycled memory back', async () => {
  const main = `(await Graph.generate('uniform', { scale: 17 })).close();
    gc();
    await setTimeout(200);
    const before = process.memoryUsage.rss();
    const freedSince = () => (before - process.memoryUsage.rss()) / 2 ** 20;
    for (let waits = 0; waits < 60 && freedSince() < 20; waits++) await setTimeout(100);
    console.log(freedSince());`;
  expect(Number((await script(main, { flags: ['--expose-gc'] })).stdout)).toBeGreaterThanOrEqual(20);
});
