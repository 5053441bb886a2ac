import type { Algorithm } from '../spec.js';
import { bfs } from './bfs.js';
import { pagerank } from './pagerank.js';
import { php } from './php.js';
import { reach } from './reach.js';
import { ssnp } from './ssnp.js';
import { sssp } from './sssp.js';
import { sswp } from './sswp.js';
import { viterbi } from './viterbi.js';
import { wcc } from './wcc.js';

export { bfs, pagerank, php, reach, ssnp, sssp, sswp, viterbi, wcc };

/** By name. It has no prototype, so any text may be looked up in it. */
export const builtinAlgorithms: Readonly<Record<string, Algorithm>> = Object.freeze(
  Object.assign(Object.create(null) as object, { sssp, bfs, sswp, ssnp, viterbi, reach, wcc, pagerank, php }),
);
