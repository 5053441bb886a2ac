import { defineAlgorithm } from '../define.js';

/** Reachability: 1 where a path leads, 0 elsewhere. */
export const reach = defineAlgorithm({
  name: 'reach',
  source: 1,
  unreached: 0,
  select: 'max',
  propagate: (reached) => reached,
  reuse: (a, b) => a * b,
  prune: (reached, best) => reached <= best,
});
