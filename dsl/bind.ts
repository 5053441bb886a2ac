import { didYouMean, MonopathError } from './errors.js';
import { resolveParams } from './params.js';
import type { Program } from './program.js';
import type { Algorithm } from './spec.js';
import { type Expr, nodesOf } from './tree/expr.js';

/** The cells of a column lie in min..max, which may be infinite. `whole` speaks of the finite ones. */
export interface ColumnRange {
  readonly min: number;
  readonly max: number;
  readonly whole: boolean;
}

export interface SchemaColumn extends ColumnRange {
  readonly name: string;
  readonly kind: 'number' | 'text' | 'boolean';
  /** Where the first empty cell is; '' when there is none. */
  readonly firstGap: string;
  /** -1 for a word that no cell holds. */
  codeOf(word: string): number;
}

/** The columns of a graph. */
export interface Schema {
  readonly columns: readonly SchemaColumn[];
  /** The position of the column that edge.weight means, or -1. */
  readonly weight: number;
  readonly weightCandidates: readonly string[];
}

/** What a program's slots stand for in one query. */
export interface Binding {
  /** By slot: a position in the schema, or -1 for the weight of a graph that has none, which is 1. */
  readonly columns: number[];
  readonly constants: number[];
  /** By column slot. */
  readonly ranges: ColumnRange[];
}

const ONES: ColumnRange = { min: 1, max: 1, whole: true };
const quote = (text: string) => JSON.stringify(text);

/** Matches a program with a graph's columns and a query's params, or says why they do not fit. */
export function bindProgram(
  algorithm: Algorithm,
  program: Program,
  schema: Schema,
  params?: unknown,
): Binding {
  const values = resolveParams(algorithm, params);
  const lookup = new Lookup(algorithm, schema);
  const columns = program.columns.map((name) => lookup.position(name));
  const at = (slot: number) => schema.columns[columns[slot]!];

  for (const slot of slotsUsedAsNumbers(program)) lookup.requireNumbers(at(slot));
  if (program.readsTotalWeight) lookup.requireNumbers(schema.columns[lookup.position('weight')]);
  for (const [name, range] of Object.entries(algorithm.ranges)) lookup.requireRange(name, range);
  return {
    columns,
    constants: program.constants.map((each) =>
      each.kind === 'param' ? values[each.name]! : lookup.code(at(each.column), each.word),
    ),
    ranges: columns.map((_, slot) => {
      const { min, max, whole } = at(slot) ?? ONES;
      return min <= max ? { min, max, whole } : ONES;
    }),
  };
}

function slotsUsedAsNumbers({ trees, constants }: Program): number[] {
  const isWord = ({ op, value }: Expr) => op === 'constant' && constants[value]!.kind === 'word';
  const operands = nodesOf(trees.propagate).flatMap((node) =>
    node.operands.some(isWord) ? [] : node.operands,
  );
  return [trees.propagate, ...operands].filter(({ op }) => op === 'column').map(({ value }) => value);
}

class Lookup {
  constructor(
    private readonly algorithm: Algorithm,
    private readonly schema: Schema,
  ) {}

  /** Of a column that has a cell for every edge. */
  position(name: string): number {
    const position = name === 'weight' ? this.weight() : this.named(name);
    const column = this.schema.columns[position];
    if (column?.firstGap) {
      this.refuse(
        'ERR_INPUT',
        `the rule reads column ${quote(column.name)}, which has an empty cell (${column.firstGap}). Fill it in, or leave that edge out.`,
      );
    }
    return position;
  }

  requireNumbers(column: SchemaColumn | undefined): void {
    if (column?.kind !== 'text') return;
    this.refuse(
      'ERR_ALGORITHM',
      `the rule uses column ${quote(column.name)} as a number, but it holds text. Compare it with a literal, as in edge.kind === 'ferry', or mend the cells that are not numbers.`,
    );
  }

  requireRange(name: string, [least, greatest]: readonly [number, number]): void {
    const column = this.schema.columns[this.position(name)];
    this.requireNumbers(column);
    const { min, max } = column ?? ONES;
    if (min >= least && max <= greatest) return;
    const found = column
      ? `column ${quote(column.name)} holds ${min < least ? min : max}`
      : 'the graph has no weights, so each is 1';
    this.refuse(
      'ERR_INPUT',
      `edge.${name} must be within ${least}..${greatest}, but ${found}. Rescale the column, or choose another.`,
    );
  }

  code(column: SchemaColumn | undefined, word: string): number {
    if (column?.kind === 'text') return column.codeOf(word);
    // With no edges there are no cells to tell a column's kind by.
    if (column && column.min > column.max) return -1;
    const [holds, wayOut] =
      column?.kind === 'boolean' ? ['booleans', 'true or false'] : ['numbers', 'a number'];
    return this.refuse(
      'ERR_ALGORITHM',
      `the rule compares column ${quote(column?.name ?? 'weight')} with the text ${quote(word)}, but it holds ${holds}. Compare it with ${wayOut}.`,
    );
  }

  private weight(): number {
    const { weight, weightCandidates, columns } = this.schema;
    if (weight >= 0) return weight;
    // A column of that name that is not the weight holds text, and must not pass for a weight of 1.
    const named = columns.findIndex(({ name }) => name === 'weight');
    if (named >= 0 || weightCandidates.length === 0) return named;
    return this.refuse(
      'ERR_ALGORITHM',
      `the rule reads edge.weight, which could be any of the columns ${weightCandidates.map(quote).join(', ')}. Choose one with columns: { weight: ${quote(weightCandidates[0]!)} } when loading a file, call it "weight" in your edges, or write a rule that reads it by its own name.`,
    );
  }

  private named(name: string): number {
    const names = this.schema.columns.map((column) => column.name);
    const alike = names.filter((each) => each.toLowerCase() === name.toLowerCase());
    const position = names.indexOf(alike.length === 1 ? alike[0]! : name);
    if (position >= 0) return position;
    if (name === 'from' || name === 'to') {
      this.refuse(
        'ERR_ALGORITHM',
        `the rule reads edge.${name}, but it sees only an edge's columns, not its ends. Put what it needs of a vertex in a column of the edges.`,
      );
    }
    const present =
      names.length > 0
        ? `Its columns are ${names.map(quote).join(', ')}.`
        : 'It has none, and edge.weight is 1.';
    return this.refuse(
      'ERR_ALGORITHM',
      `the rule reads column ${quote(name)}, which the graph does not have.${didYouMean(name, [...names, 'weight'])} ${present}`,
    );
  }

  private refuse(code: 'ERR_ALGORITHM' | 'ERR_INPUT', message: string): never {
    throw new MonopathError(code, `${this.algorithm.name}: ${message}`);
  }
}
