import type { Effort } from '../engine/backend.js';
import type { Edges } from '../graph/edges.js';
import { bind, type Handle } from '../native/addon.js';
import { type Job, run } from '../native/job.js';
import type { SumEngine } from './engine.js';

/** Sum in native/sums/sum.hpp: the values of one query, between rounds. */
export type Sum = Handle<'sum'>;

export interface Gathering {
  edges: Edges;
  sum: Sum;
  /** Lets a vertex read the values that those before it got in this round. A backend need not make use of it. */
  inPlace: boolean;
}

/** All of an accumulative rule that depends on where the edges live. */
export interface SumSteps {
  /** Each vertex's degree, and its total weight by `engine.weightColumn`. */
  tails(engine: SumEngine, edges: Edges): Promise<Handle<'tails'>>;
  /** Sets each vertex's sum to what its incoming edges propagate. */
  gather(engine: SumEngine, gathering: Gathering): Promise<Effort>;
}

const addon = bind<{
  measureTails(edges: Handle<'edges'>, weightColumn: number): Job<Handle<'tails'>>;
  gatherSum(sum: Sum, edges: Handle<'edges'>, inPlace: boolean): Job<Effort>;
}>();

export const sumsInMemory: SumSteps = {
  tails: ({ weightColumn, work }, edges) => run(addon().measureTails(edges.handle, weightColumn), work),
  gather: ({ work }, { edges, sum, inPlace }) => run(addon().gatherSum(sum, edges.handle, inPlace), work),
};
