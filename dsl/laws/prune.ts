import type { Binding } from '../bind.js';
import type { Program } from '../program.js';
import type { Algorithm } from '../spec.js';
import { argument } from '../tree/expr.js';
import { neverBelow } from './order.js';
import { proveLaws, reachableCosts, scopeOf } from './prove.js';
import { ascending, type Samples, Search } from './search.js';

const COSTS = 24;
const LOOKAHEAD = 3;

/** No edge improves a cost, and only costs that are no better than the best are pruned. */
function isProved(algorithm: Algorithm, program: Program, binding: Binding): boolean {
  const costs = reachableCosts(algorithm, program, binding);
  const pruned = scopeOf(binding, costs, { ...costs, max: Infinity }).assuming(program.trees.prune, true);
  return neverBelow(argument(0), argument(1), pruned) && proveLaws(algorithm, program, binding).worsening;
}

/** Throws if `prune` is found to give up on a value that further edges would make better than the best. */
export function checkPrune(algorithm: Algorithm, program: Program, binding: Binding, samples: Samples): void {
  if (!program.hasPrune || samples.length === 0 || isProved(algorithm, program, binding)) return;
  const search = new Search(algorithm, program, binding, samples);
  const { rule, folded, edges } = search;
  const thresholds = search.thresholds(search.numbersIn(program.trees.prune));
  const bests = [...ascending([...folded, ...thresholds]), Infinity];

  for (const cost of ascending([
    folded[0]!,
    ...search.some(folded, COSTS),
    ...search.some(thresholds, COSTS),
  ])) {
    const path: Samples[number][] = [];
    for (let end = cost; path.length < LOOKAHEAD && end < Infinity;) {
      const results = edges.map((edge) => rule.propagate(end, edge));
      const next = Math.min(...results.filter((result) => !Number.isNaN(result)));
      if (path.length > 0 && next >= end) break;
      path.push(edges[results.indexOf(next)]!);
      end = next;
      const best = bests.find(
        (each) => each > next && rule.prune(cost, each) && search.beats(next, each, cost),
      );
      if (best === undefined) continue;
      search.refuse(
        'prune would cut off a better path.',
        `  prune(${search.show(cost)}, ${search.show(best)}) is true, but over ` +
          `${path.map((edge) => search.showEdge(edge)).join(' and then ')}, ${search.show(cost)} becomes ` +
          `${search.show(end)}, which is better than ${search.show(best)}.`,
        'Make prune true only when no further edges can beat the best, or remove it.',
      );
    }
  }
}
