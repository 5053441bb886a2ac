import type { Binding } from '../bind.js';
import type { Program } from '../program.js';
import { type Expr, nodesOf } from '../tree/expr.js';

/** The finite numbers that some nodes stand for in one query. */
export function numbersAmong(nodes: readonly Expr[], { constants }: Binding): number[] {
  return nodes
    .flatMap(({ op, value }) => (op === 'number' ? value : op === 'constant' ? constants[value]! : []))
    .filter(Number.isFinite);
}

/** By column slot, the cells that `propagate` tests for. However rare, their edges are where a law is likely to fail. */
export function namedCells(program: Program, binding: Binding): number[][] {
  const tests = nodesOf(program.trees.propagate).filter(({ op }) => op === 'equal');
  return program.columns.map((_, slot) =>
    tests
      .filter(({ operands }) => operands.some(({ op, value }) => op === 'column' && value === slot))
      .flatMap(({ operands }) => numbersAmong(operands, binding)),
  );
}
