export { tableFromGraphology, type FromGraphologyOptions, type GraphologyGraph } from './graphology.js';
export {
  tableFromArrays,
  tableFromEdges,
  type EdgeArrays,
  type EdgeInput,
  type FromArraysOptions,
  type FromEdgesOptions,
} from './memory.js';
export type { Origin, Table } from './table.js';
