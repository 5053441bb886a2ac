/** The edges that input reduction leaves (Kusum et al., 2016), and the options that choose them. */
import { z } from 'zod';
import { type Algorithm, MonopathError } from '../../dsl/index.js';
import { Engine, type EngineOptions } from '../engine/engine.js';
import { edgesFollowed } from '../engine/layout.js';
import type { Rule } from '../engine/rule.js';
import { countEdges, type Edges, edgesIn } from '../graph/edges.js';
import type { Snapshot } from '../graph/snapshot.js';
import { obstacleTo } from '../modes/needs.js';
import { bind, type Handle } from '../native/addon.js';
import { type Job, run, type WorkOptions } from '../native/job.js';
import { wholeSchema } from '../options.js';
import { indexOf, keyOf, type RuleIndex } from './kind.js';
import type { Label } from './store.js';

export const TRANSFORMS = ['T1', 'T2', 'T3', 'T4', 'T5', 'T6'] as const;

/** How `mode: 'reduced'` makes its smaller graph. */
export interface Reduction {
  /** All six by default. */
  transforms?: readonly (typeof TRANSFORMS)[number][] | undefined;
  /** The share of edges at which reducing stops: 0.5 by default. */
  keep?: number | undefined;
  /** T4 applies at a vertex with more edges in than this: 1000 by default. */
  coalesceAbove?: number | undefined;
  /** The same for T6. */
  thinAbove?: number | undefined;
}

export interface ReducedOptions {
  /** For `mode: 'reduced'`. By default an index that is there will do. */
  reduction?: Reduction | undefined;
  /** For `mode: 'reduced'`: stop after phase one, with values that may be wrong. */
  approximate?: boolean | undefined;
}

const degree = wholeSchema(0).optional();

export const reductionSchema = z.strictObject({
  transforms: z.array(z.enum(TRANSFORMS)).optional(),
  keep: z.number().min(0, 'must be a share from 0 to 1').max(1, 'must be a share from 0 to 1').optional(),
  coalesceAbove: degree,
  thinAbove: degree,
});

export function requireReducedMode(
  call: string,
  { mode, reduction, approximate }: ReducedOptions & { mode?: string | undefined },
): void {
  if (mode === 'reduced' || (!reduction && !approximate)) return;
  throw new MonopathError(
    'ERR_OPTION',
    `${call}: option "${reduction ? 'reduction' : 'approximate'}" is only for mode 'reduced'. Name that mode, or leave the option out.`,
  );
}

/** Reduction in native/reduce/reduce.hpp. */
function planOf({
  transforms = TRANSFORMS,
  keep = 0.5,
  coalesceAbove = 1000,
  thinAbove = 1000,
}: Reduction = {}) {
  const [dropSources, dropSinks, bypass, coalesce, dropTriangles, thin] = TRANSFORMS.map((name) =>
    transforms.includes(name),
  );
  return { dropSources, dropSinks, bypass, coalesce, dropTriangles, thin, keep, coalesceAbove, thinAbove };
}

type Plan = ReturnType<typeof planOf>;
type Options = EngineOptions & Pick<ReducedOptions, 'reduction'>;

interface ReducedIndex extends RuleIndex {
  readonly edges: Edges;
  /** As text. An index from a file does not say. */
  readonly plan?: string;
}

const addon = bind<{
  reduceEdges(
    graph: Handle<'graph'>,
    edges: Handle<'edges'>,
    plan: Plan & { composes?: boolean },
    rule?: Handle<'rule'>,
  ): Job<Handle<'edges'>>;
}>();

function obtain(
  graph: Snapshot,
  serves: Omit<Label, 'kind'>,
  options: Options,
  build: (plan: Plan, work: WorkOptions) => Promise<Handle<'edges'>>,
): Promise<ReducedIndex> {
  const key = keyOf('reduced', serves.rule);
  const plan = planOf(options.reduction);
  const text = JSON.stringify(plan);
  if (options.reduction && graph.indexes.peek<ReducedIndex>(key)?.plan !== text) graph.indexes.drop(key);
  return graph.indexes.obtain(key, { kind: 'reduced', ...serves }, options, (work) =>
    graph.use(async () => {
      const edges = edgesIn(await build(plan, work));
      return { ...indexOf({ edges }, 0, await countEdges(edges, work)), plan: text };
    }),
  );
}

/** Whether one edge that gives the same as two at the source's value does so at every value. */
async function composes(rule: Rule, work: WorkOptions): Promise<boolean> {
  const { identity, exact, worsening } = rule.laws;
  return identity || (exact && worsening && !(await obstacleTo(['source', 'reuse'], rule, work)));
}

/** For a rule for best paths: no walk on these edges is worth more than a real one. */
export const reducedEdges = {
  obtain(rule: Rule, options: Options): Promise<ReducedIndex> {
    const { graph, algorithm, params, key } = rule;
    return obtain(graph, { algorithm: algorithm.name, params, rule: key }, options, (plan, work) =>
      Engine.run(rule, { ...work, kernel: options.kernel }, async ({ native }) => {
        const { handle } = await edgesFollowed(rule, work);
        const exactPlan = { ...plan, composes: await composes(rule, work) };
        return run(addon().reduceEdges(graph.handle, handle, exactPlan, native.handle), work);
      }),
    );
  },
};

/** In place of a rule's key. */
const ANY = { directed: 'any', symmetric: 'any, both ways' };

export const servesAny = ({ rule }: Label): boolean => Object.values(ANY).includes(rule);

/** For algorithms that recover from any start, which therefore share one index. */
export function freelyReduced(
  graph: Snapshot,
  edges: Edges,
  { name }: Pick<Algorithm, 'name'>,
  options: Options,
): Promise<ReducedIndex> {
  const serves = { algorithm: name, params: {}, rule: edges.symmetric ? ANY.symmetric : ANY.directed };
  return obtain(graph, serves, options, (plan, work) =>
    run(addon().reduceEdges(graph.handle, edges.handle, plan), work),
  );
}
