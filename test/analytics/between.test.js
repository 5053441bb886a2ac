import { expect, test } from 'vitest';
import { Graph, pagerank, pathCount, radii } from '../../ts/index.js';
import { graphOf, randomModel } from '../support/graphs.js';
import { seeded } from '../support/random.js';
import { references } from './reference.js';

test.each([{}, { direction: 'forward' }, { direction: 'backward' }, { mode: 'plain' }, { mode: 'vrgq' }])(
  'between counts paths with %o',
  async (options) => {
    for (let seed = 0; seed < 10; seed++) {
      const random = seeded(seed);
      const model = randomModel(random, { cells: () => ({}) });
      const graph = await graphOf(model);
      const source = random.pick(model.edges).from;
      const [counts, hops] = [references.pathCount(model, [source]), references.radii(model, [source])];
      for (const target of [source, ...[1, 2, 3].map(() => random.pick(model.ids))]) {
        const index = model.ids.indexOf(target);
        const { value, path } = await graph.between(pathCount, { source, target, ...options });
        expect([value, (path?.length ?? Infinity) - 1], `seed ${seed}`).toEqual([counts[index], hops[index]]);
      }
    }
  },
);

test('between counts from the end that has less to do', async () => {
  // The paths from 0 to 9 cross a crowd, of which only two members lead on.
  const crowd = Array.from({ length: 300 }, (_, i) => [0, 100 + i]);
  const edges = [...crowd, ...crowd.map(([, member]) => [member, 1000 + member]), [100, 5], [101, 5], [5, 9]];
  for (const [source, target, direction] of [
    [0, 9, 'backward'],
    [9, 0, 'forward'],
  ]) {
    const graph = await Graph.fromEdges(source === 0 ? edges : edges.map(([from, to]) => [to, from]));
    const { value, stats } = await graph.between(pathCount, { source, target });
    expect([value, stats.mode, stats.direction]).toEqual([2, 'pnp', direction]);
  }
});

test.each([
  [pathCount, { limit: 3 }, 'ERR_OPTION'],
  [pagerank, {}, 'ERR_ALGORITHM'],
  [radii, {}, 'ERR_ALGORITHM'],
])('between refuses $name', async (algorithm, options, code) => {
  const graph = await Graph.fromEdges([[0, 1]]);
  await expect(graph.between(algorithm, { source: 0, target: 1, ...options })).rejects.toMatchObject({
    code,
  });
});
