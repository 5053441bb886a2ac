import type { Stop, Values } from '../engine/backend.js';
import type { Engine } from '../engine/engine.js';
import { edgesInBestOrder } from '../engine/layout.js';
import { type Edges, randomTails } from '../graph/edges.js';
import { bind, type Handle, release } from '../native/addon.js';
import { type Job, run } from '../native/job.js';
import { tablesFor, trySolve } from './hub-queries.js';
import { type HubTables, IndexKind, keyOf } from './kind.js';

const addon = bind<{
  highestImpacts(
    rule: Handle<'rule'>,
    edges: Handle<'edges'>,
    values: Values,
    count: number,
  ): Job<{ vertex: number; count: number }[]>;
  startFromHubs(
    rule: Handle<'rule'>,
    edges: Handle<'edges'>,
    tables: HubTables,
    sources: Uint32Array,
  ): Job<Values>;
}>();

const TRIAL_QUERIES = 10;

/**
 * Hubs by impact (Jiang, 2023, section 2.4): in a few random queries, count how many vertices got their value from
 * each vertex. Those that often rank high lie on many best paths, at a fraction of the cost of true centrality.
 */
async function chooseHubs(engine: Engine, edges: Edges, count: number): Promise<number[]> {
  const { native, work, backend } = engine;
  if (backend.chooseHubs) return [...(await backend.chooseHubs(engine, edges, count))];
  const impacts = new Map<number, number>();
  const sources = await randomTails(edges, TRIAL_QUERIES, 1, work);
  for (const [done, source] of sources.entries()) {
    work.onProgress?.({ phase: 'choosing hubs', done, total: sources.length });
    const values = await trySolve(engine, edges, source);
    if (!values) continue;
    for (const { vertex, count: impact } of await run(
      addon().highestImpacts(native.handle, edges.handle, values, count),
      work,
    )) {
      impacts.set(vertex, (impacts.get(vertex) ?? 0) + impact);
    }
    release(values);
  }
  return [...impacts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, count)
    .map(([vertex]) => vertex);
}

export const hubTables = new IndexKind('vrgq', 8, async (engine, hubs) => {
  // An update mends a backbone by the tables that it was cut with, so it must not outlive them.
  engine.rule.graph.indexes.drop(keyOf('backbone', engine.rule.key));
  const edges = await edgesInBestOrder(engine.rule, engine.work);
  return { tables: await tablesFor(engine, edges, await chooseHubs(engine, edges, hubs)) };
});

/** Each vertex holds the best path from the sources through a hub. Only the sources' edges can improve on that. */
export function startFromHubs(
  engine: Engine,
  tables: HubTables,
  sources: Uint32Array,
  { limit }: Stop,
): Promise<Values> {
  const { rule, native, work } = engine;
  if (!rule.mayJoin(limit)) return engine.start(sources);
  return run(addon().startFromHubs(native.handle, rule.graph.edges.handle, tables, sources), work);
}
