import type { Values } from '../engine/backend.js';
import type { NativeRule } from '../engine/native-rule.js';
import { pathFinderOn } from '../engine/tracer.js';
import { type Edges, edgesIn } from '../graph/edges.js';
import { bind, type Handle, release } from '../native/addon.js';
import type { PathFinder } from '../result.js';

const addon = bind<{
  startTrail(edges: Handle<'edges'>): Handle<'trail'>;
  extendTrail(trail: Handle<'trail'>, edges: Handle<'edges'>, change: Handle<'change'>): Handle<'trail'>;
  edgesOnTrail(trail: Handle<'trail'>): Handle<'edges'>;
}>();

/**
 * A snapshot's edges, for a result that may be asked for a path long after. Holding the edges themselves would make
 * every update copy an array over all vertices; native/update/trail.hpp holds only what moved.
 */
export class Trail {
  readonly #handle: Handle<'trail'>;
  #current: Edges | undefined;
  #lent = false;

  constructor(edges: Edges, earlier?: { trail: Trail; change: Handle<'change'> }) {
    this.#current = edges;
    this.#handle = earlier
      ? addon().extendTrail(earlier.trail.#handle, edges.handle, earlier.change)
      : addon().startTrail(edges.handle);
  }

  /** It takes the share in `values` over, and touches no edge until the first path is asked for. */
  pathFinder(native: NativeRule, values: Values, sources: Uint32Array): PathFinder {
    this.#lent = true;
    let finder: PathFinder | undefined;
    return (index, answer) => {
      if (!finder) {
        const edges = this.#current ?? edgesIn(addon().edgesOnTrail(this.#handle));
        finder = pathFinderOn(native, edges, values, sources);
        if (edges !== this.#current) release(edges.handle);
      }
      return finder(index, answer);
    };
  }

  /** The snapshot may go from now on. */
  leaveSnapshot(): void {
    this.#current = undefined;
  }

  /** Lets go of all that no path finder needs. */
  free(): void {
    this.leaveSnapshot();
    if (!this.#lent) release(this.#handle);
  }
}
