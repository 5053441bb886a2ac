// A rule as a module, for the command line:  monopath query examples/toll-rule.js FILE --source 1 --param toll=20
import { defineAlgorithm } from 'monopath';

/** The cheapest route, when each edge costs its weight and a toll, and the heaviest edges are closed. */
export default defineAlgorithm({
  name: 'toll-route',
  source: 0,
  unreached: Infinity,
  select: 'min',
  params: { toll: 2, heaviest: 1e6 },
  propagate: (paid, edge, p) => (edge.weight <= p.heaviest ? paid + edge.weight + p.toll : Infinity),
  reuse: (toHub, fromHub) => toHub + fromHub,
  prune: (paid, best) => paid >= best,
});
