// `reuse(a, b)` must be what folding the edges of a path worth b onto the value a gives. By induction on that
// path it is enough that the source's value changes nothing and that
//
//   reuse(a, propagate(b, edge)) = propagate(reuse(a, b), edge).
import type { Binding } from '../bind.js';
import { toCost } from '../costs.js';
import { EITHER_UNREACHED, type Program } from '../program.js';
import type { Algorithm } from '../spec.js';
import { argument, operandsOf, slotsRead } from '../tree/expr.js';
import { build } from '../tree/simplify.js';
import { areExact, isOrdinary, type Samples, Search } from './search.js';

const TRIALS = 500;
const DOUBLINGS = 48;
const NUDGE = 1e-10;

/** Each edge adds a number, or takes the maximum with one, and `reuse` does the same from a neutral source. */
function isProved({ trees }: Program, source: number): boolean {
  const { op, operands } = trees.propagate;
  if (!((op === 'add' && source === 0) || (op === 'max' && source === -Infinity))) return false;
  const [step, another] = operands.filter(({ key }) => key !== argument(0).key);
  const joined = operandsOf(trees.reuse)[2];
  const closesOnlyUnreached = operandsOf(trees.reuse)[0]?.key === EITHER_UNREACHED.key;
  return (
    step !== undefined &&
    !another &&
    slotsRead('argument', step).length === 0 &&
    closesOnlyUnreached &&
    joined.key === build(op, argument(0), argument(1)).key
  );
}

/** Throws if `reuse` is found to differ from what the edges of the two paths give, or not to be monotone. */
export function checkReuse(algorithm: Algorithm, program: Program, binding: Binding, samples: Samples): void {
  if (!program.hasReuse || samples.length === 0) return;
  const source = toCost(algorithm, algorithm.source!);
  if (isProved(program, source)) return;
  const search = new Search(algorithm, program, binding, samples);
  const { folded, edges } = search;

  for (const cost of folded) checkNeutral(search, source, cost);
  for (const edge of [...edges, ...samples]) checkStep(search, search.pick(folded), source, edge);
  for (let trial = 0; trial < TRIALS; trial++) {
    checkStep(search, search.pick(folded), search.pick(folded), search.pick(edges));
  }
  // Doubling a path soon passes any limit that the short walks did not come near.
  for (let cost of [folded[0]!, search.pick(folded), folded.at(-1)!]) {
    for (let doubling = 0; doubling < DOUBLINGS && isOrdinary(cost); doubling++) {
      for (const edge of search.some(edges, 2)) checkStep(search, cost, cost, edge);
      cost = search.rule.reuse(cost, cost);
    }
  }
  for (const other of search.some(folded, 2)) {
    checkMonotone(search, (cost) => [cost, other]);
    checkMonotone(search, (cost) => [other, cost]);
  }
}

function differ(search: Search, claimed: number, real: number, ...inputs: number[]): boolean {
  if (Number.isNaN(claimed)) return !Number.isNaN(real);
  return search.beats(claimed, real, ...inputs) || search.beats(real, claimed, ...inputs);
}

function refuse(search: Search, claimed: number, real: number, evidence: string): never {
  const fault = Number.isNaN(claimed)
    ? 'gives NaN'
    : claimed < real
      ? 'claims more than a real path gives'
      : 'is pessimistic: it gives less than a real path does';
  return search.refuse(
    `reuse ${fault}.`,
    `  ${evidence}`,
    'Make reuse(a, b) exactly the value of a path worth a followed by one worth b, with every limit that ' +
      'propagate applies. If a and b alone do not tell that, remove it: the direct mode needs none.',
  );
}

const showCall = (search: Search, a: number, b: number) =>
  `reuse(${search.show(a)}, ${search.show(b)}) is ${search.show(search.rule.reuse(a, b))}`;

function checkNeutral(search: Search, source: number, cost: number): void {
  for (const [a, b] of [
    [source, cost],
    [cost, source],
  ] as const) {
    const claimed = search.rule.reuse(a, b);
    if (!differ(search, claimed, cost, source)) continue;
    refuse(
      search,
      claimed,
      cost,
      `${showCall(search, a, b)}, but ${search.show(source)} is the value of a path with no edges, so it must be ${search.show(cost)}.`,
    );
  }
}

function checkStep(search: Search, a: number, b: number, edge: Samples[number]): void {
  const { propagate, reuse } = search.rule;
  const longer = propagate(b, edge);
  if (Number.isNaN(longer)) return;
  const outcome = (first: number) => {
    const joined = reuse(first, b);
    const [claimed, real] = [reuse(first, longer), joined < Infinity ? propagate(joined, edge) : joined];
    return { joined, claimed, real, wrong: differ(search, claimed, real, a, b, longer) };
  };
  const { joined, claimed, real, wrong } = outcome(a);
  if (!wrong) return;
  // Right at a limit, rounding alone can close the edge on one side of the equation.
  const rounded = !areExact([a, b, longer, joined, ...edge]);
  if (rounded && [1 - NUDGE, 1 + NUDGE].some((factor) => !outcome(a * factor).wrong)) return;
  refuse(
    search,
    claimed,
    real,
    `${showCall(search, a, b)}, which over ${search.showEdge(edge)} becomes ${search.show(real)}. But that edge ` +
      `makes ${search.show(longer)} of ${search.show(b)}, and ${showCall(search, a, longer)}.`,
  );
}

function checkMonotone(search: Search, pair: (cost: number) => [number, number]): void {
  const pairs = search.folded.map(pair);
  const results = pairs.map(([a, b]) => search.rule.reuse(a, b));
  for (let i = 1; i < pairs.length; i++) {
    if (!search.beats(results[i]!, results[i - 1]!, ...pairs[i]!)) continue;
    search.refuse(
      'reuse is not monotone: a better part makes a worse whole.',
      `  ${showCall(search, ...pairs[i - 1]!)}, but ${showCall(search, ...pairs[i]!)}.`,
      'Remove reuse: best paths of this rule are not made of best parts.',
    );
  }
}
