import type { Handle } from '../native/addon.js';

/** What was understood of the input, for `monopath info`. */
export interface Origin {
  /** A value of the `format` option, or 'edges', 'arrays' or 'graphology' for a graph from memory. */
  format: string;
  /** Why the graph is directed or is not, such as 'the option "directed"'. */
  direction: string;
  gzip?: boolean;
  encoding?: string;
  /** For a table of text: what stands between cells, the decimal mark, and the header's line or null. */
  separator?: string;
  decimal?: string;
  headerLine?: number | null;
  /** Each column of a table of text, in the file's order. `as` is its name in the graph, or 'from' or 'to'. */
  columns?: { name: string; as: string }[];
  /** What else a user may want to know, a sentence each. */
  notes?: string[];
}

/** Edges as they were given, ready to be built into a graph. */
export interface Table {
  handle: Handle<'table'>;
  origin: Origin;
}

/** What a column may become. native/io/columns.hpp explains each. */
export const Role = {
  candidate: 0,
  weight: 1,
  sparseWeight: 2,
  likelyWeight: 3,
  aside: 4,
  label: 5,
  dropped: 6,
} as const;

export interface ColumnPlan {
  name: string;
  role: (typeof Role)[keyof typeof Role];
}

export const MOST_COLUMNS = 1024;

/** The direction that the option, or else the input, or else the default gives. */
export function chooseDirection(
  option: boolean | undefined,
  stated?: { directed: boolean; by: string },
): { directed: boolean; by: string } {
  if (option !== undefined) return { directed: option, by: 'the option "directed"' };
  return stated ?? { directed: true, by: 'the default' };
}
