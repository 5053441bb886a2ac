import { defineAlgorithm } from '../define.js';

/** Fewest hops. */
export const bfs = defineAlgorithm({
  name: 'bfs',
  source: 0,
  unreached: Infinity,
  select: 'min',
  propagate: (hops) => hops + 1,
  reuse: (a, b) => a + b,
  prune: (hops, best) => hops >= best,
});
