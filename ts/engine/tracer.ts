import { bind, type Handle } from '../native/addon.js';
import type { Walk } from '../graph/paths.js';
import type { PathFinder } from '../result.js';
import type { Values } from './backend.js';
import type { Engine } from './engine.js';
import { edgesFollowed } from './layout.js';

const addon = bind<{
  makeTracer(
    rule: Handle<'rule'>,
    edges: Handle<'edges'>,
    values: Values,
    sources: Uint32Array,
  ): Handle<'tracer'>;
  tracePath(tracer: Handle<'tracer'>, answer: Handle<'answer'>, index: number): Walk;
}>();

/** Finds best paths on demand from finished values, whatever mode gave them. */
export async function pathFinder(
  { rule, native, work }: Engine,
  values: Values,
  sources: Uint32Array,
): Promise<PathFinder> {
  const edges = await edgesFollowed(rule, work);
  return finderOf(addon().makeTracer(native.handle, edges.handle, values, sources));
}

/** A function of its own, so that the closure keeps the tracer alive and nothing else. */
function finderOf(tracer: Handle<'tracer'>): PathFinder {
  return (index, answer) => addon().tracePath(tracer, answer, index);
}
