// The widest path in a network: the most bandwidth that one flow can get. Hub tables answer nearly all of such a
// query, so after preparing, hardly an edge is read.
import { Graph, sswp } from 'monopath';

const network = await Graph.generate('kronecker', { scale: 14, maxWeight: 1000 });
const [source, target] = [1, 2];

const before = await network.query(sswp, { source });
const { mode } = await network.prepare(sswp);
const after = await network.query(sswp, { source });

const narrowest = after.edgesTo(target).reduce((a, b) => (b.weight < a.weight ? b : a));
console.log(
  `${after.get(target)} Mbit/s from ${source} to ${target}, held back by the link ${narrowest.from}–${narrowest.to}`,
);
console.log(`Edges read: ${before.stats.edges} at first, ${after.stats.edges} in mode ${mode}`);
