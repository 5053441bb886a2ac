import { CostDomain, toCost, withoutClosing } from './costs.js';
import { MonopathError } from './errors.js';
import { between } from './laws/range.js';
import { Scope } from './laws/scope.js';
import { parseRule, tailArguments, vertexArguments } from './parse/rule.js';
import type { Constant } from './parse/symbols.js';
import type { Algorithm, Kind } from './spec.js';
import {
  argument,
  column,
  constant,
  type Expr,
  FALSE,
  INFINITY,
  nodesOf,
  number,
  slotsRead,
} from './tree/expr.js';
import { build, simplify, substitute, withArguments } from './tree/simplify.js';

/** A rule's functions over costs. One that the spec lacks is Infinity, or false for `prune`. */
export interface Trees {
  /** Of a cost that is reached: what it gives for Infinity is unspecified. */
  readonly propagate: Expr;
  /** `propagate` without the branches that only close the edge. */
  readonly bound: Expr;
  readonly reuse: Expr;
  readonly prune: Expr;
  readonly start: Expr;
  /** Only a sum has it. There it is 0 if the spec lacks it, and so is `start`. */
  readonly dangling?: Expr;
}

/** An algorithm as the kernels see it, on any graph. */
export interface Program {
  readonly kind: Kind;
  /** Programs with equal keys have the same code. */
  readonly key: string;
  /** The name of the column at each slot. */
  readonly columns: readonly string[];
  readonly constants: readonly Constant[];
  readonly hasReuse: boolean;
  readonly hasPrune: boolean;
  /** Whether `start` or `propagate` reads the total weight of a vertex's edges. */
  readonly readsTotalWeight: boolean;
  /** Whether `start` reads a vertex's degree. */
  readonly startReadsDegree: boolean;
  readonly trees: Trees;
}

/** kMostColumns and kMostConstants in native/kernels/types.hpp, and the interpreter's registers. */
const MOST = { columns: 16, constants: 64, operations: 4096 };
const DEEPEST = 1000;

const [first, second] = [argument(0), argument(1)];

/** The test with which every `reuse` opens. */
export const EITHER_UNREACHED = build('equal', build('max', first, second), INFINITY);

/** A rule over costs, before costs at the ceiling are closed. */
interface OpenRule extends Pick<Program, 'columns' | 'constants'> {
  readonly propagate: Expr;
  readonly start?: Expr;
  readonly reuse?: Expr;
  readonly prune?: Expr;
  readonly dangling?: Expr;
}

function perAlgorithm<T>(make: (algorithm: Algorithm) => T): (algorithm: Algorithm) => T {
  const made = new WeakMap<Algorithm, T>();
  return (algorithm) => {
    if (!made.has(algorithm)) made.set(algorithm, make(algorithm));
    return made.get(algorithm) as T;
  };
}

const openRuleOf = perAlgorithm((algorithm): OpenRule => {
  const domain = new CostDomain(algorithm);
  const { symbols, propagate, start, reuse, prune, dangling } = parseRule(algorithm);
  const [a, b] = [domain.valueOf(first), domain.valueOf(second)];
  const best = domain.valueOf(build('min', second, number(domain.ceiling)));
  return withoutUnusedSlots({
    columns: symbols.columns,
    constants: symbols.constants,
    propagate: domain.costOf(withArguments(propagate, a)),
    start: start && domain.costOf(start),
    reuse: reuse && domain.costOf(withArguments(reuse, a, b)),
    prune: prune && simplify(build('truthy', withArguments(prune, a, best))),
    dangling: dangling && domain.costOf(withArguments(dangling, a)),
  });
});

/** A column that is named but never used is not required of a graph. */
function withoutUnusedSlots(rule: OpenRule): OpenRule {
  const roots = [rule.propagate, rule.start, rule.reuse, rule.prune, rule.dangling].filter(
    (root) => root !== undefined,
  );
  const [columns, constants] = [slotsRead('column', ...roots), slotsRead('constant', ...roots)];
  const renumber = (root: Expr) =>
    substitute(root, (leaf) => {
      if (leaf.op === 'column') return column(columns.indexOf(leaf.value));
      return leaf.op === 'constant' ? constant(constants.indexOf(leaf.value)) : leaf;
    });
  return {
    columns: columns.map((slot) => rule.columns[slot]!),
    constants: constants
      .map((slot) => rule.constants[slot]!)
      .map((each) => (each.kind === 'word' ? { ...each, column: columns.indexOf(each.column) } : each)),
    propagate: renumber(rule.propagate),
    start: rule.start && renumber(rule.start),
    reuse: rule.reuse && renumber(rule.reuse),
    prune: rule.prune && renumber(rule.prune),
    dangling: rule.dangling && renumber(rule.dangling),
  };
}

function assemble(algorithm: Algorithm, rule: OpenRule): Program {
  const domain = new CostDomain(algorithm);
  const { kind } = algorithm;
  const propagate = domain.close(rule.propagate);
  const trees: Trees = {
    propagate,
    bound: kind === 'sum' ? propagate : withoutClosing(propagate),
    reuse: rule.reuse ? build('choose', EITHER_UNREACHED, INFINITY, domain.close(rule.reuse)) : INFINITY,
    prune: rule.prune ?? FALSE,
    start: rule.start ? domain.close(rule.start, null) : INFINITY,
    ...(kind === 'sum' && { start: rule.start ?? number(0), dangling: rule.dangling ?? number(0) }),
  };
  const program: Program = {
    kind,
    key: [kind, ...Object.entries<Expr>({ ...trees }).map(([name, { key }]) => `${name}: ${key}`)].join('; '),
    columns: rule.columns,
    constants: rule.constants,
    hasReuse: rule.reuse !== undefined,
    hasPrune: rule.prune !== undefined,
    readsTotalWeight:
      slotsRead('argument', trees.start).includes(vertexArguments.totalWeight) ||
      slotsRead('argument', propagate).includes(tailArguments.totalWeight),
    startReadsDegree: slotsRead('argument', trees.start).includes(vertexArguments.degree),
    trees,
  };
  checkSize(algorithm, program);
  return program;
}

function checkSize({ name }: Algorithm, { columns, constants, trees }: Program): void {
  const roots = Object.values<Expr>({ ...trees });
  const limits: [number, number, string][] = [
    [columns.length, MOST.columns, 'columns'],
    [constants.length, MOST.constants, 'params and text literals'],
    [Math.max(...roots.map(({ depth }) => depth)), DEEPEST, 'levels of nesting'],
    [Math.max(...roots.map((root) => nodesOf(root).length)), MOST.operations, 'operations'],
  ];
  for (const [count, most, what] of limits) {
    if (count <= most) continue;
    throw new MonopathError(
      'ERR_ALGORITHM',
      `${name}: the rule uses ${count} ${what}, and a kernel holds at most ${most}. Compute part of it beforehand as a column.`,
    );
  }
}

export const programOf = perAlgorithm((algorithm) => assemble(algorithm, openRuleOf(algorithm)));

/**
 * The rule for walking edges from a target back: an edge goes in front of the path so far, by `reuse`. It has
 * the slots of the forward program, so one binding serves both. Undefined for a rule with no `reuse`.
 */
export const backwardProgramOf = perAlgorithm((algorithm): Program | undefined => {
  const rule = openRuleOf(algorithm);
  const { reuse } = rule;
  if (!reuse) return undefined;
  const domain = new CostDomain(algorithm);
  const { ceiling } = domain;

  // With a sum, say, an edge that is closed on its own closes the path without a test.
  const closedThenAny = new Scope((leaf) =>
    leaf.key === first.key
      ? between(ceiling, Infinity)
      : between(-Infinity, leaf.key === second.key ? ceiling : Infinity),
  );
  const staysClosed = closedThenAny.range(reuse).min >= ceiling;
  const prepend = (edge: Expr): Expr => {
    const gate = domain.gateOf(edge);
    if (gate) return gate.around(prepend(gate.open));
    const joined = withArguments(reuse, edge, first);
    return staysClosed ? joined : build('choose', domain.isUnreached(edge), INFINITY, joined);
  };
  const edgeAlone = simplify(withArguments(rule.propagate, number(toCost(algorithm, algorithm.source!))));
  return assemble(algorithm, {
    ...rule,
    propagate: simplify(prepend(edgeAlone)),
    reuse: withArguments(reuse, second, first),
  });
});
