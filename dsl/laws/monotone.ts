import type { Binding } from '../bind.js';
import type { Program } from '../program.js';
import type { Algorithm } from '../spec.js';
import { proveLaws } from './prove.js';
import { ascending, type Samples, Search } from './search.js';

const COSTS_PER_EDGE = 64;

/** Throws if some edge is found to make a worse result of a better value. */
export function checkMonotone(
  algorithm: Algorithm,
  program: Program,
  binding: Binding,
  samples: Samples,
): void {
  if (program.kind === 'sum' || samples.length === 0 || proveLaws(algorithm, program, binding).monotone)
    return;
  const search = new Search(algorithm, program, binding, samples);
  const numbers = search.numbersIn(program.trees.propagate);
  for (const edge of search.edges) {
    const costs = [
      search.folded[0]!,
      ...search.some(search.folded, COSTS_PER_EDGE),
      ...search.thresholds(numbers, edge),
    ];
    let worst = { cost: NaN, result: -Infinity };
    for (const cost of ascending(costs)) {
      const result = search.rule.propagate(cost, edge);
      if (result >= worst.result) worst = { cost, result };
      else if (search.beats(result, worst.result, cost) && search.beats(worst.cost, cost)) {
        search.refuse(
          'propagate is not monotone: a better value leads to a worse result.',
          `  Over ${search.showEdge(edge)}, ${search.show(worst.cost)} becomes ${search.show(worst.result)}, ` +
            `but the worse value ${search.show(cost)} becomes ${search.show(result)}.`,
          'Only the best value of each vertex is kept, so the better path would be missed. Let a better value do ' +
            'all that a worse one can (by waiting, say, with Math.max), or split the vertex into one for each state.',
        );
      }
    }
  }
}
