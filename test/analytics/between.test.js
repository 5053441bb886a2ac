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
  const broom = Array.from({ length: 300 }, (_, i) => [
    [0, 10 + i],
    [10 + i, 1000 + i],
  ]).flat();
  const edges = [...broom, [0, 1], [1, 2], [1, 3], [2, 4], [3, 4]];
  const found = async (edges, source, target) => {
    const { value, stats } = await (await Graph.fromEdges(edges)).between(pathCount, { source, target });
    return [value, stats.mode, stats.direction];
  };
  expect(await found(edges, 0, 4)).toEqual([2, 'pnp', 'backward']);
  expect(
    await found(
      edges.map(([from, to]) => [to, from]),
      4,
      0,
    ),
  ).toEqual([2, 'pnp', 'forward']);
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
