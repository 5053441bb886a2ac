/** The queries from and to a hub that every index is made from. */
import { MonopathError } from '../../dsl/index.js';
import type { Values } from '../engine/backend.js';
import type { Engine } from '../engine/engine.js';
import { type Edges, reversed } from '../graph/edges.js';
import { bind, release } from '../native/addon.js';
import { type Job, run } from '../native/job.js';
import type { HubTables } from './kind.js';

const addon = bind<{ nearsUnderflow(values: Values): Job<boolean> }>();

/**
 * The costs from a vertex, or undefined where that query has no answer. A negative cycle that only a hub reaches
 * must not fail the queries that do not.
 */
export async function trySolve(engine: Engine, edges: Edges, vertex: number): Promise<Values | undefined> {
  try {
    return await engine.quiet().solve(edges, Uint32Array.of(vertex));
  } catch (error) {
    if (error instanceof MonopathError && ['ERR_DIVERGES', 'ERR_ALGORITHM'].includes(error.code))
      return undefined;
    throw error;
  }
}

/** The costs from a hub and to it. `backward` is the engine for reversed edges. */
export async function solveBothWays(
  engine: Engine,
  backward: Engine,
  edges: Edges,
  hub: number,
): Promise<{ from: Values; to: Values } | undefined> {
  const from = await trySolve(engine, edges, hub);
  if (!from || (edges.symmetric && backward.rule === engine.rule)) return from && { from, to: from };
  const turned = reversed(edges);
  const to = await trySolve(backward, turned, hub).finally(() => turned !== edges && release(turned.handle));
  return to && { from, to };
}

/** Whether `reuse` of these costs stays within rounding of the path that it stands for. */
async function joinsSafely({ rule, work }: Engine, values: Values): Promise<boolean> {
  return (
    rule.laws.exact ||
    !(await run(addon().nearsUnderflow(values), { signal: work.signal, threads: work.threads }))
  );
}

/** Tables for those of `hubs` whose queries have an answer that can be reused. Needs `reuse`. */
export async function tablesFor(engine: Engine, edges: Edges, hubs: readonly number[]): Promise<HubTables> {
  const backward = await engine.backward();
  const rows = [];
  for (const [done, hub] of hubs.entries()) {
    engine.work.onProgress?.({ phase: 'filling hub tables', done, total: hubs.length });
    const row = await solveBothWays(engine, backward, edges, hub);
    if (row && (await joinsSafely(engine, row.from)) && (await joinsSafely(engine, row.to)))
      rows.push({ hub, ...row });
  }
  return tablesOf(rows);
}

export function tablesOf(rows: readonly { hub: number; from: Values; to: Values }[]): HubTables {
  return {
    hubs: Uint32Array.from(rows, ({ hub }) => hub),
    from: rows.map(({ from }) => from),
    to: rows.map(({ to }) => to),
  };
}
