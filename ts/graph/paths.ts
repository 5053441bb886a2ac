import type { Cell, Columns } from './columns.js';
import type { Id, Ids } from './ids.js';

/** A walk as native/engine/path.hpp gives it. */
export interface Walk {
  indices: Uint32Array;
  /** Edge after edge, its cell in every column. */
  cells: Float64Array;
}

/** An edge of a path, in the direction it was followed, with every column of the graph. */
export interface PathEdge {
  from: Id;
  to: Id;
  /** What a rule reads as `edge.weight`. Absent where several columns could be it. */
  weight: number;
  [column: string]: Cell;
}

export const idsAlong = (walk: Walk, ids: Ids): Id[] => Array.from(walk.indices, (index) => ids.at(index));

export function edgesAlong(walk: Walk, ids: Ids, { columns, weight, weightCandidates }: Columns): PathEdge[] {
  const stops = idsAlong(walk, ids);
  return stops.slice(1).map((to, step) => {
    const cells = columns.map((column, position) =>
      column.read(walk.cells[step * columns.length + position]!),
    );
    const ends = { from: stops[step]!, to };
    return {
      ...ends,
      ...Object.fromEntries(columns.map(({ name }, position) => [name, cells[position]])),
      ...(weightCandidates.length === 0 && { weight: weight < 0 ? 1 : cells[weight] }),
      ...ends,
    } as PathEdge;
  });
}
