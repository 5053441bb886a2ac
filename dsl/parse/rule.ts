import { defaultParams } from '../params.js';
import type { Algorithm, RuleFunction } from '../spec.js';
import { argument, type Expr } from '../tree/expr.js';
import { parseFunction, type Signature } from './function.js';
import { Source } from './source.js';
import { Symbols } from './symbols.js';
import { type Fields, fieldsOf, numeric, type Value } from './values.js';

/** The positions of the numbers that a kernel passes to `start`, and to `propagate` in a sum. */
export const vertexArguments = { index: 0, degree: 1, totalWeight: 2, count: 3, seed: 4 } as const;
export const tailArguments = { degree: 1, totalWeight: 2 } as const;

/** A spec's functions as trees over the user's values. */
export interface ParsedRule {
  readonly symbols: Symbols;
  readonly propagate: Expr;
  readonly start?: Expr;
  readonly reuse?: Expr;
  readonly prune?: Expr;
  readonly dangling?: Expr;
}

function argumentFields(description: string, positions: [string, number][]): Fields {
  return fieldsOf(
    description,
    Object.fromEntries(positions.map(([name, at]) => [name, numeric(argument(at))])),
  );
}

export function parseRule(algorithm: Algorithm): ParsedRule {
  const symbols = new Symbols();
  const isSum = algorithm.kind === 'sum';
  const names = Object.keys(defaultParams(algorithm));
  const params: Fields = {
    type: 'fields',
    description: 'the params',
    names,
    wayOut: 'Declare it, with its default, in the params of the spec.',
    read: (name) => (names.includes(name) ? numeric(symbols.constant({ kind: 'param', name })) : undefined),
  };
  const edge: Fields = {
    type: 'fields',
    description: 'the edge',
    names: ['weight'],
    read: (name): Value => ({ type: 'cell', expr: symbols.column(name) }),
  };
  const vertex = argumentFields(
    'the vertex',
    Object.entries(vertexArguments).filter(([name]) => isSum || name !== 'seed'),
  );
  const tail = argumentFields('the tail', Object.entries(tailArguments));
  const [first, second] = [numeric(argument(0)), numeric(argument(1))];

  const parse = (field: string, code: RuleFunction | undefined, signature: Signature) => {
    if (code === undefined) return undefined;
    const text = typeof code === 'string' ? code : Function.prototype.toString.call(code);
    return parseFunction(new Source(`${algorithm.name}: ${field}`, text), signature, symbols);
  };
  return {
    symbols,
    propagate: parse('propagate', algorithm.propagate, {
      value: first,
      edge,
      params,
      ...(isSum && { tail }),
    })!,
    start: parse('start', algorithm.start, { vertex, params }),
    reuse: parse('reuse', algorithm.reuse, { a: first, b: second, params }),
    prune: parse('prune', algorithm.prune, { value: first, best: second, params }),
    dangling: parse('dangling', algorithm.dangling, { value: first, params }),
  };
}
