// One call of each kind, on files in the working folder.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { betweenness, defineGrammar, Graph, pagerank, sssp, sswp } from 'monopath';
import { seeded } from '../../support/random.js';

export async function writeFiles(folder, scale) {
  const random = seeded(scale);
  const end = () => Math.floor(2 ** scale * random.next() ** 3);
  const edges = Array.from({ length: 8 * 2 ** scale }, () => [end(), end(), random.int(1, 99)]);
  const graph = await Graph.fromEdges(edges, { directed: false, vertices: 2 ** scale });
  await graph.save(join(folder, 'graph.mpg'));
  writeFileSync(join(folder, 'edges.bin'), Uint32Array.from(edges.flat()));
  writeFileSync(
    join(folder, 'names.csv.gz'),
    gzipSync(`from,to,km\n${edges.map(([a, b, km]) => `v${a},v${b},${km}`).join('\n')}`),
  );
  writeFileSync(join(folder, 'edges.json'), JSON.stringify(edges.slice(0, 20_000)));
}

const sources = Array.from({ length: 16 }, (_, i) => 7 * i + 1);
const [source, target] = sources;
const chain = (length) => Array.from({ length }, (_, v) => ({ from: v, to: v + 1, label: 'a' }));

const sum = (numbers) =>
  numbers.reduce((all, each) => (Number.isFinite(each) ? all + each : all), 0).toPrecision(7);
const values = (result) => sum(result.toArray());
const counts = (graph) => [graph.ids.length, graph.edgeCount, graph.close()].join();

const inMemory = () => Graph.load('graph.mpg');
const onDisk = () => Graph.load('graph.mpg', { memory: '16MiB' });
const query = (options) => ({
  on: inMemory,
  call: (graph) => graph.query(sssp, { source, ...options }),
  read: (result) => [values(result), result.pathTo(target).at(-1)].join(),
});

/** `on` opens what `call` is given, and `read` sums up its outcome as text. */
export const CALLS = {
  'load text': { call: () => Graph.load('names.csv.gz'), read: counts },
  'load JSON': { call: () => Graph.load('edges.json'), read: counts },
  'load .mpg': { call: inMemory, read: counts },
  'load to disk': { call: () => Graph.load('names.csv.gz', { memory: '64MiB' }), read: counts },
  fromArrays: {
    on: () => new Uint32Array(new Uint8Array(readFileSync('edges.bin')).buffer),
    call: (cells) => Graph.fromArrays({ from: cells.subarray(1), to: cells.subarray(0, -1) }),
    read: counts,
  },
  generate: {
    on: inMemory,
    call: ({ vertexCount }) => Graph.generate('kronecker', { scale: Math.log2(vertexCount) }),
    read: counts,
  },
  save: {
    on: inMemory,
    call: (graph) => graph.save('saved.mpg'),
    read: async () => counts(await Graph.load('saved.mpg')),
  },
  query: query({}),
  'query with an index': query({ mode: 'core', hubs: 4 }),
  'query of a reduced graph': query({ mode: 'reduced' }),
  'query on a device': query({ device: 'emulated' }),
  'query on disk': { ...query({}), on: onDisk },
  prepare: {
    on: inMemory,
    call: (graph) => graph.prepare(sssp, { mode: 'backbone', hubs: 4 }),
    read: ({ mode }) => mode,
  },
  between: {
    on: inMemory,
    call: (graph) => graph.between(sssp, { source, target }),
    read: ({ value }) => String(value),
  },
  queryMany: {
    on: inMemory,
    call: (graph) => graph.queryMany(sssp, { sources }),
    read: (all) => all.map(values).join(),
  },
  matrix: {
    on: inMemory,
    call: (graph) => graph.matrix(sswp, { sources, targets: sources }),
    read: (rows) => rows.map(sum).join(),
  },
  pagerank: {
    on: inMemory,
    call: (graph) => graph.query(pagerank, { params: { iterations: 5 } }),
    read: (result) => result.get(source).toPrecision(7),
  },
  betweenness: {
    on: inMemory,
    call: (graph) => graph.query(betweenness, { sources: [source, target] }),
    read: values,
  },
  'watch and update': {
    on: inMemory,
    call: (graph) =>
      Promise.all([
        graph.watch(sssp, { source }),
        graph.update({
          remove: [[0, 1]],
          add: [
            [0, 1, 1],
            [source, 99, 1],
          ],
        }),
      ]),
    read: ([watch]) => [values(watch.result), watch.close()].join(),
  },
  reorder: { on: inMemory, call: (graph) => graph.reorder('gograph'), read: counts },
  closure: {
    on: () => Graph.fromEdges(chain(400)),
    call: (graph) => graph.closure(defineGrammar('S -> a | S S')),
    read: (closure) => [closure.count(), closure.close()].join(),
  },
};

/** Makes the call with nothing to disturb it. */
export async function perform({ on, call, read }) {
  const subject = await on?.();
  try {
    return await read(await call(subject));
  } finally {
    subject?.close?.();
  }
}
