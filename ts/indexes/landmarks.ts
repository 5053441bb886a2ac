import { joinOf } from '../../dsl/index.js';
import type { Values } from '../engine/backend.js';
import { edgesInBestOrder } from '../engine/layout.js';
import type { Rule } from '../engine/rule.js';
import { bind, type Handle } from '../native/addon.js';
import { type Job, run } from '../native/job.js';
import { type HubTables, IndexKind, type IndexOptions } from './kind.js';

interface Landmark {
  vertex: number;
  from: Values;
  /** Absent where it would equal `from`. */
  to: Values | undefined;
}

const addon = bind<{
  chooseLandmarks(
    forward: Handle<'rule'>,
    backward: Handle<'rule'>,
    edges: Handle<'edges'>,
    count: number,
  ): Job<Landmark[]>;
  layOutRows(landmarks: Landmark[]): Job<Handle<'landmarks'>>;
}>();

/** Whether costs are proved to be lengths: they add up, and no edge takes anything away. */
export const hasLengths = (rule: Rule): boolean =>
  joinOf(rule.program) === 'add' && rule.laws.worsening && rule.backward.laws.worsening;

/** Hub tables whose hubs lie far apart. Needs `reuse`, and lengths. */
export const landmarkTables = new IndexKind('landmarks', 16, async (engine, count) => {
  const { rule, native, work } = engine;
  const edges = await edgesInBestOrder(rule, work);
  const backward = (await engine.backward()).native;
  const chosen = await run(
    addon().chooseLandmarks(native.handle, backward.handle, edges.handle, count),
    work,
  );
  const tables: HubTables = {
    hubs: Uint32Array.from(chosen, ({ vertex }) => vertex),
    from: chosen.map(({ from }) => from),
    to: chosen.map(({ from, to }) => to ?? from),
  };
  return { tables };
});

const laidOut = new WeakMap<HubTables, Promise<Handle<'landmarks'>>>();

/** The tables as one row for each vertex, which is how a search reads them. Rows are not saved. */
export async function landmarkRows(rule: Rule, options: IndexOptions): Promise<Handle<'landmarks'>> {
  const { tables } = await landmarkTables.obtain(rule, options);
  if (!laidOut.has(tables)) {
    const landmarks = tables.from.map((from, i) => ({
      vertex: tables.hubs[i]!,
      from,
      to: tables.to[i] === from ? undefined : tables.to[i],
    }));
    // Other calls may wait for it too, so it takes no signal.
    const rows = run(addon().layOutRows(landmarks), { threads: options.threads });
    rows.catch(() => laidOut.delete(tables));
    laidOut.set(tables, rows);
  }
  return laidOut.get(tables)!;
}
