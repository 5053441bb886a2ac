/** The vertices of a backbone that need no search, as native/reuse/fringe.hpp explains. */
import { cpu, type Effort, type Stop, type Values } from '../engine/backend.js';
import { Engine } from '../engine/engine.js';
import type { Rule } from '../engine/rule.js';
import { bind, type Handle } from '../native/addon.js';
import { type Job, run } from '../native/job.js';
import { backboneEdges } from './backbone.js';
import { Derived } from './derived.js';
import { hubTables } from './hub-tables.js';
import type { HubTables, IndexOptions } from './kind.js';

type Backbone = Awaited<ReturnType<typeof backboneEdges.obtain>>;
type Fringe = Handle<'fringe'>;

const addon = bind<{
  peelFringe(rule: Handle<'rule'>, edges: Handle<'edges'>, tables: HubTables): Job<Fringe | undefined>;
  fringeBytes(fringe: Fringe): number;
  solveWithFringe(
    rule: Handle<'rule'>,
    fringe: Fringe,
    sources: Uint32Array,
  ): Job<{ values: Values; effort: Effort }>;
}>();

/** Peeling takes about as long as it saves this many queries. An update may end a backbone's life sooner. */
const QUERIES_TO_REPAY = 8;

const queriesServed = new WeakMap<Backbone, number>();

const fringes = new Derived(({ edges }: Backbone, rule, work) =>
  Engine.run(rule, work, async ({ native }) => {
    const { tables } = await hubTables.obtain(rule, work);
    const value = await run(addon().peelFringe(native.handle, edges.handle, tables), work);
    return { value, bytes: value ? addon().fringeBytes(value) : 0 };
  }),
);

const canPeel = (rule: Rule): boolean => rule.laws.worsening && !rule.graph.placement;

export async function prepareFringe(rule: Rule, options: IndexOptions): Promise<void> {
  if (canPeel(rule)) await fringes.obtain(await backboneEdges.obtain(rule, options), rule, options);
}

/** A query's exact costs; undefined where the backbone has no fringe, or the query may stop before it. */
export async function solveWithFringe(
  engine: Engine,
  backbone: Backbone,
  sources: Uint32Array,
  { limit = Infinity, targets }: Stop,
): Promise<Values | undefined> {
  const { rule, native, work, backend } = engine;
  if (!canPeel(rule) || backend !== cpu || targets || limit < Infinity || !rule.mayJoin()) return undefined;
  const served = queriesServed.get(backbone) ?? 0;
  queriesServed.set(backbone, served + 1);
  const fringe =
    (fringes.has(backbone) || served >= QUERIES_TO_REPAY) && (await fringes.obtain(backbone, rule, work));
  if (!fringe) return undefined;
  const { values, effort } = await run(addon().solveWithFringe(native.handle, fringe, sources), work);
  engine.count(effort);
  return values;
}
