// Many calls at once.
import { readFile } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Graph, pagerank, sssp, sswp } from '../../ts/index.js';
import { graphOf, randomModel } from '../support/graphs.js';
import { seeded } from '../support/random.js';
import { expectPath, expectValues, solve } from '../support/solver.js';
import { randomUpdate, updated } from '../updates/model.js';
import { printed, script } from './support.js';

const MODES = ['plain', 'direct', 'vrgq', 'core', 'backbone', 'reduced', 'auto'];
const cells = (random) => ({ weight: random.int(1, 99) });

/** Each starts a call, and checks it against the graph as it was at that moment. */
const ASKERS = [
  async function query(graph, model, algorithm, { source, target, mode }) {
    const result = await graph.query(algorithm, { source, mode });
    expectValues(result, solve(model, algorithm, { source }), mode);
    const found = { value: result.get(target), path: result.pathTo(target), edges: result.edgesTo(target) };
    expectPath(model, algorithm, { source, target }, found, mode);
  },
  async function between(graph, model, algorithm, { source, target }) {
    const found = await graph.between(algorithm, { source, target });
    expect(found.value).toBe(solve(model, algorithm, { source }).get(target));
    expectPath(model, algorithm, { source, target }, found, 'between');
  },
  async function queryMany(graph, model, algorithm, { source, target }) {
    const sources = [source, target];
    for (const [i, result] of (await graph.queryMany(algorithm, { sources })).entries())
      expectValues(result, solve(model, algorithm, { source: sources[i] }), 'queryMany');
  },
];

test.each(['skewed', 'road'])(
  'dozens of calls on a %s graph that changes each see their own moment',
  async (shape) => {
    const random = seeded(shape.length);
    let model = randomModel(random, { cells, shape, size: 600 });
    const graph = await graphOf(model);
    const [source] = model.ids;
    const watches = await Promise.all(
      [sssp, sswp].map(async (rule) => [rule, await graph.watch(rule, { source })]),
    );

    let changing = true;
    const client = async () => {
      do {
        const options = {
          source: random.pick(model.ids),
          target: random.pick(model.ids),
          mode: random.pick(MODES),
        };
        const ask = random.chance(0.7) ? ASKERS[0] : random.pick(ASKERS);
        const seen = models.get(graph.edgeCount);
        await ask(graph, seen, random.pick([sssp, sswp]), options);
      } while (changing);
    };
    // An update takes effect a moment before it resolves, so each version is known by a count of edges of its own.
    const models = new Map([[graph.edgeCount, model]]);
    const changer = async () => {
      while (models.size < 8) {
        const change = randomUpdate(random, model, cells);
        const next = updated(model, change);
        if (models.has(next.edges.length)) continue;
        models.set(next.edges.length, next);
        await graph.update(change);
        model = next;
        for (const [rule, { result }] of watches)
          expectValues(result, solve(model, rule, { source }), 'watch');
      }
    };
    await Promise.all([changer().finally(() => (changing = false)), ...Array.from({ length: 36 }, client)]);
  },
);

test('queued queries leave file I/O free', async () => {
  const graph = await Graph.generate('grid', { scale: 12 });
  const controller = new AbortController();
  const endless = () =>
    graph.query(pagerank, { params: { iterations: 1e9 }, signal: AbortSignal.any([controller.signal]) });
  const queries = Promise.allSettled(Array.from({ length: 40 }, endless));
  await setTimeout(50);
  expect(await readFile(new URL(import.meta.url), 'utf8')).toContain('this very text');
  controller.abort('enough');
  expect(new Set((await queries).map(({ reason }) => reason))).toEqual(new Set(['enough']));
});

test.skipIf(process.platform !== 'linux')(
  'long calls take turns, and keep no more threads busy than there are cores',
  async () => {
    const main = `import { readdirSync, readFileSync } from 'node:fs';
    const graph = await Graph.generate('kronecker', { scale: 13 });
    const progress = new Array(8).fill(0);
    for (const i of progress.keys()) {
      graph.query(pagerank, { params: { iterations: 1e9 }, onProgress: ({ done }) => (progress[i] = done) });
    }
    while (progress.includes(0)) await setTimeout(50);
    const isBusy = (task) => task != process.pid && /\\) R/.test(readFileSync('/proc/self/task/' + task + '/stat', 'utf8'));
    const [before, counts] = [[...progress], []];
    while (counts.length < 31 || progress.some((done, i) => done === before[i])) {
      await setTimeout(13);
      counts.push(readdirSync('/proc/self/task').filter(isBusy).length);
    }
    console.log(counts.sort((a, b) => a - b)[counts.length >> 2]);
    process.exit(0);`;
    // Without turns there are 8. A thread that only wakes to look also counts, for longer on a busy machine.
    expect(Number((await script(main, { env: { OMP_NUM_THREADS: '2' } })).stdout || NaN)).toBeLessThanOrEqual(
      4,
    );
  },
);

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

test('a signal stops a running call with its reason, and a throwing listener with its error', async () => {
  const huge = (options) => Graph.generate('uniform', { scale: 22, ...options });
  const controller = new AbortController();
  await expect(
    huge({ signal: controller.signal, onProgress: () => controller.abort('enough') }),
  ).rejects.toBe('enough');
  await expect(huge({ signal: controller.signal })).rejects.toBe('enough');
  await expect(huge({ onProgress: () => JSON.parse('{') })).rejects.toBeInstanceOf(SyntaxError);
});
