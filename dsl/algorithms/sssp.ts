import { defineAlgorithm } from '../define.js';

/** Shortest paths: the least sum of weights. */
export const sssp = defineAlgorithm({
  name: 'sssp',
  source: 0,
  unreached: Infinity,
  select: 'min',
  propagate: (distance, edge) => distance + edge.weight,
  reuse: (a, b) => a + b,
  prune: (distance, best) => distance >= best,
});
