import { defineAlgorithm } from '../define.js';

/** Most reliable paths: the greatest product of weights, which are probabilities. */
export const viterbi = defineAlgorithm({
  name: 'viterbi',
  source: 1,
  unreached: 0,
  select: 'max',
  ranges: { weight: [0, 1] },
  propagate: (chance, edge) => chance * edge.weight,
  reuse: (a, b) => a * b,
  prune: (chance, best) => chance <= best,
});
