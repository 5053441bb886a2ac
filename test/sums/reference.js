/** The plain solver for sums. It runs the user's own functions, one synchronous round at a time. */
import { expect } from 'vitest';

/** Every edge in each direction that is followed. A loop is one arc. */
export function arcsOf({ edges, directed }, { follow } = {}) {
  const arcs = edges.map((edge) => ({ weight: 1, ...edge }));
  if (directed && follow !== 'both') return arcs;
  const back = arcs
    .filter(({ from, to }) => from !== to)
    .map((arc) => ({ ...arc, from: arc.to, to: arc.from }));
  return [...arcs, ...back];
}

const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

/** The values in the order of `model.ids`. */
export function solveSum(model, algorithm, { source, params: given } = {}) {
  const { start = () => 0, propagate, dangling = () => 0, normalize } = algorithm;
  const params = { iterations: Infinity, ...algorithm.params, ...given };
  const count = model.ids.length;
  const vertices = model.ids.map((id, index) => {
    const seed = source === undefined ? 1 / count : Number(id === source);
    return { index, count, seed, degree: 0, totalWeight: 0 };
  });
  const byId = new Map(model.ids.map((id, index) => [id, vertices[index]]));
  const arcs = arcsOf(model, algorithm).map((edge) => [byId.get(edge.from), byId.get(edge.to), edge]);
  for (const [tail, , { weight }] of arcs) {
    tail.degree++;
    tail.totalWeight += weight;
  }
  const hold = (values) =>
    algorithm.source === undefined ? values : values.with(byId.get(source).index, algorithm.source);

  let values = hold(vertices.map((vertex) => (normalize ? vertex.seed : start(vertex, params))));
  for (let round = 0; round < Math.min(params.iterations, 5000); round++) {
    const passed = total(vertices.map(({ degree, index }) => (degree ? 0 : dangling(values[index], params))));
    const sums = vertices.map((vertex) => start(vertex, params) + vertex.seed * passed);
    for (const [tail, head, edge] of arcs)
      sums[head.index] += propagate(values[tail.index], edge, params, tail);
    const scale = normalize ? total(sums) : 1;
    const next = hold(sums.map((sum) => sum / scale));
    const change = total(next.map((value, index) => Math.abs(value - values[index])));
    values = next;
    if (params.iterations === Infinity && change < 1e-13) break;
  }
  return values;
}

export function expectNear(result, expected, within, note) {
  const actual = result.toArray();
  expect(actual.length, note).toBe(expected.length);
  expect(total(expected.map((value, index) => Math.abs(value - actual[index]))), note).toBeLessThanOrEqual(
    within,
  );
}
