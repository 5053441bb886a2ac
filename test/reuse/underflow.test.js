import { expect, test } from 'vitest';
import { viterbi } from '../../ts/index.js';
import { graphOf } from '../support/graphs.js';
import { seeded } from '../support/random.js';
import { expectValues, solve } from '../support/solver.js';

test.each(['vrgq', 'backbone', 'core'])('%s is exact where a product of weights underflows', async (mode) => {
  const random = seeded(1);
  const ids = Array.from({ length: 2500 }, (_, id) => id);
  const edges = ids.slice(1).map((to) => ({ from: to - 1, to, weight: 0.3 + 0.4 * random.next() }));
  const model = { ids, edges, directed: false };
  const graph = await graphOf(model);
  for (const source of [0, 300, 900, 1600, 2499]) {
    const expected = solve(model, viterbi, { source });
    expect([...expected.values()].some((value) => value > 0 && value < 1e-320)).toBe(true);
    expectValues(await graph.query(viterbi, { source, mode }), expected, `from ${source}`);
  }
});
