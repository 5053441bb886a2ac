/** The ways of answering several sources in one native job; native/batch/batch.hpp says what each needs. */
import type { Effort, Stop, Values } from '../engine/backend.js';
import type { Engine } from '../engine/engine.js';
import { kernelOf } from '../engine/native-rule.js';
import { chooseSchedule, SCHEDULES } from '../engine/schedule.js';
import type { Edges } from '../graph/edges.js';
import type { HubTables } from '../indexes/kind.js';
import { bind, type Handle } from '../native/addon.js';
import { type Job, run } from '../native/job.js';

export type Way = 'threads' | 'lanes' | 'bits';

/** What all sources of a batch have in common. */
export interface Footing {
  readonly edges: Edges;
  readonly tables: HubTables | undefined;
  /** With targets, an answer holds only their costs. */
  readonly stop: Stop;
}

export interface Answers {
  /** One for each source. */
  values: Values[];
  effort: Effort;
}

interface Request extends Omit<Footing, 'edges'> {
  rule: Handle<'rule'>;
  edges: Handle<'edges'>;
  sources: Uint32Array;
}

const addon = bind<{
  answerApart(request: Request, schedule: number): Job<Answers>;
  answerInLanes(request: Request, kernel: Handle<'kernel'>): Job<Answers>;
  answerInBits(request: Request): Job<Answers>;
}>();

export async function answer(
  way: Way,
  engine: Engine,
  footing: Footing,
  sources: Uint32Array,
): Promise<Answers> {
  const { rule, native, work } = engine;
  const request = { ...footing, rule: native.handle, edges: footing.edges.handle, sources };
  if (way === 'bits') return run(addon().answerInBits(request), work);
  if (way === 'threads') {
    return run(addon().answerApart(request, SCHEDULES.indexOf(chooseSchedule(rule, footing.edges))), work);
  }
  const kernel = await kernelOf(rule, 'batch', native.lane, work);
  return run(addon().answerInLanes(request, kernel.handle), work);
}
