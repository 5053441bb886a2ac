import { defineAlgorithm } from '../define.js';

/** Widest paths: the greatest weight that a path can keep to as its least. */
export const sswp = defineAlgorithm({
  name: 'sswp',
  source: Infinity,
  unreached: -Infinity,
  select: 'max',
  propagate: (width, edge) => Math.min(width, edge.weight),
  reuse: (a, b) => Math.min(a, b),
  prune: (width, best) => width <= best,
});
