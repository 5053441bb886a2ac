export { defineGrammar, type Grammar } from '../dsl/grammar/grammar.js';
export { bfs, defineAlgorithm, MonopathError, reach, ssnp, sssp, sswp, viterbi, wcc } from '../dsl/index.js';
export { betweenness, coloring, communities, pagerank, pathCount, php, radii } from '../dsl/index.js';
export type { Algorithm, Analytic, Edge, ErrorCode, Params, Spec } from '../dsl/index.js';
export type { BestPath, BetweenOptions } from './calls/between.js';
export type { DropOptions, IndexInfo } from './calls/indexes.js';
export type { Prepared, PrepareOptions } from './calls/prepare.js';
export type { QueryOptions } from './calls/query.js';
export type { BatchOptions } from './batch/batch.js';
export type { MatrixOptions } from './calls/matrix.js';
export type { Updated, UpdateOptions } from './calls/update.js';
export type { Watch } from './calls/watch.js';
export type { Closure, ClosureEdge, ClosureStats } from './closure/closure.js';
export type { ClosureOptions } from './calls/closure.js';
export type { DeviceOptions } from './devices/options.js';
export type {
  EdgeArrays,
  EdgeInput,
  FromArraysOptions,
  FromEdgesOptions,
  LoadOptions,
} from './formats/index.js';
export { Graph } from './graph.js';
export type { GenerateOptions } from './graph/generate.js';
export type { Id } from './graph/ids.js';
export type { PathEdge } from './graph/paths.js';
export type { Reduction } from './indexes/reduction.js';
export type { Progress, WorkOptions } from './native/job.js';
export type { Ordering } from './order/ordering.js';
export type { Result } from './result.js';
export type { Stats } from './stats.js';
