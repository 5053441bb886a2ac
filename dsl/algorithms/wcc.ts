import { defineAlgorithm } from '../define.js';

/** Weak components: each vertex gets the least index in `graph.ids` within its component. */
export const wcc = defineAlgorithm({
  name: 'wcc',
  select: 'min',
  follow: 'both',
  start: (vertex) => vertex.index,
  propagate: (label) => label,
});
