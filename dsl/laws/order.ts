// Proofs about order: that one expression is never below another, and which way one moves with a leaf.
import { type Expr, isLeaf, memoised, operandsOf } from '../tree/expr.js';
import { asExtreme } from '../tree/simplify.js';
import { hasZero, type Range } from './range.js';
import type { Scope } from './scope.js';

const MOST_STEPS = 5000;
const DEEPEST = 300;

/** True if `expr >= floor` wherever neither is NaN. */
export function neverBelow(expr: Expr, floor: Expr, outer: Scope): boolean {
  let steps = 0;
  // The nodes under examination. Orderings can lead back to one of them.
  const open = new Set<string>();
  const holds = (node: Expr, scope: Scope): boolean => {
    if (node.key === floor.key) return true;
    if (open.has(node.key) || open.size > DEEPEST || ++steps > MOST_STEPS) return false;
    open.add(node.key);
    const result = follows(node, scope);
    open.delete(node.key);
    return result;
  };

  const follows = (node: Expr, scope: Scope): boolean => {
    const base = scope.range(floor);
    if (scope.range(node).min >= base.max) return true;
    if (scope.orderings.some(({ low, high }) => high.key === node.key && holds(low, scope))) return true;

    const [a, b] = operandsOf(node);
    const above = (operand: Expr) => holds(operand, scope);
    const within = (operand: Expr, min: number, max: number) =>
      scope.range(operand).min >= min && scope.range(operand).max <= max;
    const grows = (factor: Expr) =>
      (base.min >= 0 && within(factor, 1, Infinity)) || (base.max <= 0 && within(factor, 0, 1));
    switch (node.op) {
      case 'add':
        return (within(b, 0, Infinity) && above(a)) || (within(a, 0, Infinity) && above(b));
      case 'multiply':
        return (grows(b) && above(a)) || (grows(a) && above(b));
      case 'divide':
        return (
          ((base.min >= 0 && within(b, Number.MIN_VALUE, 1)) || (base.max <= 0 && within(b, 1, Infinity))) &&
          above(a)
        );
      case 'max':
        return above(a) || above(b);
      case 'min':
        return above(a) && above(b);
      case 'abs':
      case 'ceil':
        return above(a);
      case 'floor':
      case 'round':
      case 'trunc':
        return base.whole && above(a);
      case 'choose':
        return scope.sides(node).every(([side, inside]) => holds(side, inside));
      default:
        return false;
    }
  };
  return holds(expr, outer);
}

/** The ways in which an expression may move when a leaf rises, as a set of bits. */
export const Trend = { flat: 0, rising: 1, falling: 2, unknown: 3 } as const;

const reversed = (trend: number) => ((trend & Trend.rising) << 1) | (trend >> 1);

function scaled(trend: number, { min, max }: Range): number {
  return (max > 0 ? trend : Trend.flat) | (min < 0 ? reversed(trend) : Trend.flat);
}

/** How `root` moves when `leaf` rises and the other leaves stay. */
export function trendOf(root: Expr, leaf: Expr, outer: Scope): number {
  const reads = memoised<boolean>((expr, recurse) => expr.key === leaf.key || expr.operands.some(recurse));
  const walkers = new Map<Scope, (expr: Expr) => number>();
  const trendIn = (scope: Scope) => {
    if (!walkers.has(scope))
      walkers.set(
        scope,
        memoised((expr) => visit(expr, scope)),
      );
    return walkers.get(scope)!;
  };

  function visit(expr: Expr, scope: Scope): number {
    if (!reads(expr)) return Trend.flat;
    if (isLeaf(expr)) return Trend.rising;
    const [trend, { range }] = [trendIn(scope), scope];
    const [a, b] = operandsOf(expr);
    if (range(expr).nan) return Trend.unknown;
    switch (expr.op) {
      case 'add':
      case 'min':
      case 'max':
      case 'both':
      case 'either':
        return trend(a) | trend(b);
      case 'negate':
      case 'invert':
        return reversed(trend(a));
      case 'floor':
      case 'ceil':
      case 'trunc':
      case 'round':
      case 'sign':
      case 'sqrt':
      case 'fround':
        return trend(a);
      case 'abs':
        return scaled(trend(a), range(a));
      case 'less':
      case 'atMost':
        return reversed(trend(a)) | trend(b);
      case 'multiply':
        return scaled(trend(a), range(b)) | scaled(trend(b), range(a));
      case 'divide':
        if (hasZero(range(b))) return Trend.unknown;
        return scaled(trend(a), range(b)) | scaled(reversed(trend(b)), range(a));
      case 'choose':
        return choiceTrend(expr, scope);
      default:
        // Among these are exp and log, which a math library may round out of order.
        return Trend.unknown;
    }
  }

  function choiceTrend(choice: Expr, scope: Scope): number {
    const [test, yes, no] = operandsOf(choice);
    const trend = trendIn(scope);
    const sides = scope.sides(choice);
    if (!reads(test) || sides.length === 1) {
      return sides.reduce<number>((all, [side, inside]) => all | trendIn(inside)(side), Trend.flat);
    }
    const along = trend(yes) | trend(no);
    if (asExtreme(choice) && !scope.range(yes).nan && !scope.range(no).nan) return along;
    // The jump where the test turns must go the same way as the sides do.
    if (neverBelow(yes, no, scope)) return along | trend(test);
    if (neverBelow(no, yes, scope)) return along | reversed(trend(test));
    return Trend.unknown;
  }

  return trendIn(outer)(root);
}
