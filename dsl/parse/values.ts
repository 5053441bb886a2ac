import { type Expr, number } from '../tree/expr.js';
import { build } from '../tree/simplify.js';

/**
 * Something that runs as a number. The type is JavaScript's: a `cell` is a number or a boolean as its column
 * turns out, and a `mixed` one is either, from edge to edge.
 */
export interface Scalar {
  readonly type: 'number' | 'boolean' | 'cell' | 'mixed';
  readonly expr: Expr;
}

/** An object such as the edge, the params or Math. */
export interface Fields {
  readonly type: 'fields';
  /** Such as "the edge". */
  readonly description: string;
  readonly names: readonly string[];
  /** How to come by a field that it lacks. */
  readonly wayOut?: string;
  read(name: string): Value | undefined;
}

export interface Callable {
  readonly type: 'function';
  /** The fewest arguments that it takes. */
  readonly arity: number;
  /** It answers false for a boolean, where others convert it. */
  readonly numbersOnly?: boolean;
  call(operands: Expr[]): Scalar;
}

/** What is known of a JavaScript value while a function is read. Only scalars reach the tree. */
export type Value =
  | Scalar
  | Fields
  | Callable
  | { readonly type: 'text'; readonly text: string }
  | { readonly type: 'undefined' | 'null' }
  // Branches gave it values that no one expression stands for.
  | { readonly type: 'unsettled' };

export const UNDEFINED: Value = { type: 'undefined' };

export const numeric = (expr: Expr): Scalar => ({ type: 'number', expr });
export const logical = (expr: Expr): Scalar => ({ type: 'boolean', expr });
export const truthValue = (truth: boolean): Scalar => logical(number(Number(truth)));

export const isScalar = (value: Value): value is Scalar => 'expr' in value;
export const isNullish = (value: Value): boolean => value.type === 'undefined' || value.type === 'null';

export function fieldsOf(description: string, values: Record<string, Value>, wayOut?: string): Fields {
  const read = (name: string) => (Object.hasOwn(values, name) ? values[name] : undefined);
  return { type: 'fields', description, names: Object.keys(values), wayOut, read };
}

/** The value of `test ? yes : no`. */
export function choice(test: Expr, yes: Value, no: Value): Value {
  if (test.op === 'number') return test.value ? yes : no;
  if (yes === no) return yes;
  if (!isScalar(yes) || !isScalar(no)) return { type: 'unsettled' };
  const types = new Set([yes.type, no.type]);
  const type = types.size === 1 ? yes.type : types.has('cell') && !types.has('mixed') ? 'cell' : 'mixed';
  return { type, expr: build('choose', test, yes.expr, no.expr) };
}

export function describe(value: Value): string {
  if (value.type === 'fields') return value.description;
  if (value.type === 'unsettled') return 'not a number on every path';
  return value.type === 'function' ? 'a function' : isScalar(value) ? 'a number' : value.type;
}
