import { modeOn } from '../modes/index.js';
import { byQuery } from './relaxing.js';
import { justBeyond } from './rounding.js';
import type { Route, Trip } from './trip.js';

/**
 * Runs a search that may round in any order, and keeps exactly to the trip's limit. The search may go a little
 * beyond it. If the best that it finds lies there, a query from the source decides.
 */
export async function withinLimit(trip: Trip, search: (trip: Trip) => Promise<Route>): Promise<Route> {
  const { limit } = trip;
  const { graph, laws } = trip.engine.rule;
  if (limit === undefined || !Number.isFinite(limit) || laws.exact) return search(trip);
  const route = await search({ ...trip, limit: justBeyond(limit) });
  return route.walk && route.cost > limit ? byQuery(trip, modeOn(graph, 'direct')) : route;
}
