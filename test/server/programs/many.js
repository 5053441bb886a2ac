// Makes many calls in mixed modes, with updates, aborts and failures. Prints the MiB in use after each tenth.
import { Graph, pagerank, sssp, sswp } from 'monopath';
import { seeded } from '../../support/random.js';

const random = seeded(1);
const graph = await Graph.generate('kronecker', { scale: 9 });
const id = () => random.pick(graph.ids);
await graph.watch(sssp, { source: id() });

const query = (mode) => async () => {
  const result = await graph.query(random.pick([sssp, sswp]), { source: id(), mode, onProgress() {} });
  return [result.toArray(), result.pathTo(id())];
};
const CALLS = [
  ...['plain', 'direct', 'vrgq', 'core', 'backbone', 'reduced', 'auto'].map(query),
  () => graph.between(sssp, { source: id(), target: id() }),
  () => graph.matrix(sssp, { sources: [id(), id()], targets: [id()] }),
  () => graph.query(pagerank, { params: { iterations: 2 } }),
  () => graph.query(sssp, { source: -1 }).catch(() => {}),
  () => graph.query(sssp, { source: id(), onProgress: () => JSON.parse('{') }).catch(() => {}),
];

const [CLIENTS, tenth] = [10, Number(process.argv[2]) / 10];
for (let done = 0; done < 10 * tenth;) {
  await Promise.all(Array.from({ length: CLIENTS }, () => random.pick(CALLS)()));
  done += CLIENTS;
  if (done % 200 === 0) await graph.update({ remove: [[0, 1]], add: [[0, 1, random.int(1, 255)]] });
  if (done % tenth > 0) continue;
  globalThis.gc();
  console.log(Math.round(process.memoryUsage.rss() / 2 ** 20));
}
