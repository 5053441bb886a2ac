/** The plans that search from both ends, one for each mode that has one. All need a worsening rule. */
import { edgesInBestOrder } from '../engine/layout.js';
import type { Edges } from '../graph/edges.js';
import { backboneEdges } from '../indexes/backbone.js';
import { hubTables } from '../indexes/hub-tables.js';
import type { HubTables } from '../indexes/kind.js';
import { landmarkRows } from '../indexes/landmarks.js';
import type { ModeName } from '../modes/index.js';
import { bind, type Handle } from '../native/addon.js';
import { type Job, run } from '../native/job.js';
import { boundsFromHubs, UNBOUNDED } from './bounds.js';
import { canJoinHalves } from './laws.js';
import { type NativePair, type NativeRoute, pairOf, routeOf } from './search.js';
import { NO_ROUTE, type Route, type Trip } from './trip.js';

/** Gives undefined where it cannot vouch for its answer. */
export type PairPlan = (trip: Trip) => Promise<Route | undefined>;

const addon = bind<{
  meetInTheMiddle(pair: NativePair, hints: { floor: number; uniform: boolean }): Job<NativeRoute>;
  steerByLandmarks(pair: NativePair, rows: Handle<'landmarks'>): Job<NativeRoute>;
}>();

/** From both ends where `reuse` allows it, and else from the source alone. */
async function meet(trip: Trip, edges: Edges, tables?: HubTables): Promise<Route | undefined> {
  const { engine, limit = Infinity } = trip;
  const { rule, work } = engine;
  const bothEnds = (await canJoinHalves(rule, work)) && rule.backward.laws.worsening;
  const { floor, ceiling } = bothEnds && tables ? boundsFromHubs(trip, tables) : UNBOUNDED;
  const pair = pairOf(trip, edges, bothEnds ? await engine.backward() : undefined);
  pair.limit = Math.min(limit, ceiling);

  const route = routeOf(
    trip,
    await run(addon().meetInTheMiddle(pair, { floor, uniform: rule.laws.uniform }), work),
  );
  const hubsPromisedOne = ceiling < limit;
  return route === NO_ROUTE && hubsPromisedOne ? undefined : route;
}

export const pairPlans: Partial<Record<ModeName, PairPlan>> = {
  direct: async (trip) => meet(trip, await edgesInBestOrder(trip.engine.rule, trip.engine.work)),

  async vrgq(trip) {
    const { rule, work } = trip.engine;
    const { tables } = await hubTables.obtain(rule, { ...work, hubs: trip.hubs });
    return meet(trip, await edgesInBestOrder(rule, work), tables);
  },

  async backbone(trip) {
    const { rule, work } = trip.engine;
    const { tables } = await hubTables.obtain(rule, { ...work, hubs: trip.hubs });
    const { edges } = await backboneEdges.obtain(rule, { ...work, hubs: trip.hubs });
    return meet(trip, edges, tables);
  },

  async landmarks(trip) {
    const { engine, hubs } = trip;
    const { rule, work } = engine;
    const rows = await landmarkRows(rule, { ...work, hubs });
    const pair = pairOf(trip, await edgesInBestOrder(rule, work), await engine.backward());
    return routeOf(trip, await run(addon().steerByLandmarks(pair, rows), work));
  },
};
