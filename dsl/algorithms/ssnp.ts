import { defineAlgorithm } from '../define.js';

/** Narrowest paths: the least weight that a path can keep to as its greatest. */
export const ssnp = defineAlgorithm({
  name: 'ssnp',
  source: -Infinity,
  unreached: Infinity,
  select: 'min',
  propagate: (peak, edge) => Math.max(peak, edge.weight),
  reuse: (a, b) => Math.max(a, b),
  prune: (peak, best) => peak >= best,
});
