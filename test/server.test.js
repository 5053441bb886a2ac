// What a long-lived process does to the library. Each case that could end the process runs in one of its own.
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { Graph, sssp, sswp } from '../ts/index.js';
import { folderWith, node } from './support/command.js';

const IMPORTS = `import { setTimeout } from 'node:timers/promises';
  import { bfs, Graph, pagerank, sssp } from 'monopath';
`;

async function script(main, { flags = [], worker = '', env } = {}) {
  const cwd = folderWith({ 'main.mjs': IMPORTS + main, 'worker.mjs': IMPORTS + worker }, { installed: true });
  return node([...flags, 'main.mjs'], { cwd, env });
}
const printed = (stdout) => ({ status: 0, stdout, stderr: '' });

test('dozens of queries in mixed modes agree, and leave file I/O free', async () => {
  const graph = await Graph.generate('kronecker', { scale: 14 });
  const modes = ['plain', 'direct', 'vrgq', 'core', 'backbone', 'auto'];
  let finished = 0;
  const queries = Array.from({ length: 60 }, (_, i) =>
    graph.query(i % 12 < 6 ? sssp : sswp, { source: 1, mode: modes[i % 6] }).finally(() => finished++),
  );
  await readFile(new URL(import.meta.url));
  expect(finished).toBeLessThan(60);

  graph.close();
  const answers = (await Promise.all(queries)).map((result) => result.toArray().join());
  expect(new Set(answers).size).toBe(2);
});

test('a signal stops a running call with its reason, and a throwing listener with its error', async () => {
  const huge = (options) => Graph.generate('uniform', { scale: 22, ...options });
  const controller = new AbortController();
  await expect(
    huge({ signal: controller.signal, onProgress: () => controller.abort('enough') }),
  ).rejects.toBe('enough');
  await expect(huge({ signal: controller.signal })).rejects.toBe('enough');
  await expect(huge({ onProgress: () => JSON.parse('{') })).rejects.toBeInstanceOf(SyntaxError);
});

test('more than memory can hold is ERR_LIMIT', async () => {
  await expect(Graph.generate('uniform', { scale: 31, edgeFactor: 65_536 })).rejects.toMatchObject({
    code: 'ERR_LIMIT',
  });
});

test('arrays that are changed or detached during a call corrupt nothing', async () => {
  const from = Uint32Array.from({ length: 300_000 }, (_, v) => v);
  const to = from.map((v) => v + 1);
  const building = Graph.fromArrays({ from, to });
  from.fill(4e9);
  structuredClone(to.buffer, { transfer: [to.buffer] });
  const outcome = await building.then(
    ({ edgeCount }) => edgeCount,
    ({ code }) => code,
  );
  expect([300_000, 'ERR_INPUT']).toContain(outcome);
});

test('workers come and go, also in the middle of a query', async () => {
  const worker = `import { parentPort } from 'node:worker_threads';
    const graph = await Graph.generate('grid', { rows: 400, columns: 400, maxWeight: 0 });
    parentPort.postMessage((await graph.query(bfs, { source: 0 })).toArray().at(-1));
    for (;;) await Promise.all([1, 2, 3].map((source) => graph.query(sssp, { source, mode: 'plain' })));`;
  const main = `import { once } from 'node:events';
    import { Worker } from 'node:worker_threads';
    for (let round = 0; round < 3; round++) {
      const workers = [new Worker('./worker.mjs'), new Worker('./worker.mjs')];
      console.log(...(await Promise.all(workers.map((worker) => once(worker, 'message')))).flat());
      await Promise.all(workers.map((worker) => worker.terminate()));
    }`;
  expect(await script(main, { worker })).toEqual(printed('798 798\n'.repeat(3)));
});

test('the process may exit, and a graph be collected, during a query', async () => {
  const main = `const start = async () => (await Graph.generate('kronecker', { scale: 15 })).query(sssp, { source: 2, mode: 'core' });
    const timer = setInterval(gc, 5);
    console.log((await start()).get(2));
    clearInterval(timer);
    for (let i = 0; i < 8; i++) start();
    await setTimeout(60);
    process.exit(0);`;
  expect(await script(main, { flags: ['--expose-gc'] })).toEqual(printed('0\n'));
});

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

test('long calls hold up neither a short one nor the abort of a queued one', async () => {
  const main = `const graph = await Graph.generate('grid', { rows: 100, columns: 100 });
    const endless = (signal) => graph.query(pagerank, { params: { iterations: 1e9 }, signal }).catch(String);
    const [all, last] = [new AbortController(), new AbortController()];
    const running = [endless(all.signal), endless(all.signal)];
    await setTimeout(300);
    console.log((await graph.query(bfs, { source: 0 })).get(1));
    for (let i = 0; i < 7; i++) running.push(endless(all.signal));
    await setTimeout(100);
    const queued = endless(last.signal);
    await setTimeout(100);
    last.abort('withdrawn');
    console.log(await queued);
    all.abort('stopped');
    console.log(...new Set(await Promise.all(running)));`;
  expect(await script(main, { env: { OMP_NUM_THREADS: '2' } })).toEqual(printed('1\nwithdrawn\nstopped\n'));
});

test('a process that exits during any call ends cleanly, and leaves no unfinished file', async () => {
  const main = `const graph = await Graph.generate('kronecker', { scale: 15 });
    const calls = [
      () => graph.save('saved.mpg'),
      () => graph.queryMany(sssp, { sources: [1, 2, 3, 4] }),
      () => graph.update({ add: [[1, 2, 3]] }),
      () => graph.reorder('gograph'),
    ];
    for (const call of calls) (async () => { for (;;) await call(); })();
    await setTimeout(300);
    process.exit(0);`;
  const cwd = folderWith({ 'main.mjs': IMPORTS + main }, { installed: true });
  expect(await node(['main.mjs'], { cwd })).toEqual(printed(''));
  expect(readdirSync(cwd).filter((name) => !/^(main\.mjs|node_modules|saved\.mpg)$/.test(name))).toEqual([]);
});

test.skipIf(process.env.MONOPATH_SANITIZED)('an idle process gives recycled memory back', async () => {
  const main = `(await Graph.generate('uniform', { scale: 17 })).close();
    gc();
    await setTimeout(200);
    const before = process.memoryUsage.rss();
    const freedSince = () => (before - process.memoryUsage.rss()) / 2 ** 20;
    for (let waits = 0; waits < 60 && freedSince() < 20; waits++) await setTimeout(100);
    console.log(freedSince());`;
  expect(Number((await script(main, { flags: ['--expose-gc'] })).stdout)).toBeGreaterThanOrEqual(20);
});
