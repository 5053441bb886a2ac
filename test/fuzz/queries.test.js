// Random rules through the whole of graph.query, against the user's own function.
import { expect, test } from 'vitest';
import { defineAlgorithm, Graph } from '../../ts/index.js';
import { functionOf, MIN, randomExpression, seeded as choices } from '../dsl/helpers.js';
import { expectExactQuery } from '../support/conformance.js';
import { graphOf, randomModel } from '../support/graphs.js';
import { seeded } from '../support/random.js';
import { effort, timeout } from './effort.js';

const anyNumber = {
  leaves: ['e.a', 'e.a', 'e.b', 'e.c', '0', '-0', '1', '-3', '0.1', '1e21'],
  forms: [
    ...['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '>>>', '&&', '||'].map((sign) => `_ ${sign} _`),
    ...['abs', 'floor', 'round', 'sign', 'sqrt', 'fround', 'clz32'].map((name) => `Math.${name}(_)`),
    ...['-_', '~_', '@ ? _ : _', 'Math.min(_, _)', 'Math.max(_, _)', 'Math.imul(_, _)'],
  ],
};

test("random expressions give JavaScript's value on every tier and device", { timeout }, async () => {
  const random = seeded(1);
  const edges = Array.from({ length: 200 }, (_, i) => ({
    from: 0,
    to: i + 1,
    a: random.pick([0, -1, 0.5, -2.5, 0.1, 33, 2 ** 31, 2 ** 53, 1e300, 5e-324]),
    b: random.int(0, 255),
    c: random.int(-(2 ** 30), 2 ** 30),
  }));
  const star = await Graph.fromEdges(edges);
  for (let seed = 1; seed <= 60 * effort; seed++) {
    const propagate = `(v, e) => v + ((${randomExpression(choices(seed * 7919), anyNumber, 3)}) || 0)`;
    const expected = [0, ...edges.map((edge) => functionOf(propagate)(0, edge))];
    if (expected.includes(-Infinity)) continue;
    const algorithm = defineAlgorithm({ ...MIN, propagate });
    for (const kernel of seed % 60 === 1 ? ['interpreted', 'jit'] : ['interpreted']) {
      for (const device of ['cpu', 'emulated']) {
        const result = await star.query(algorithm, { source: 0, kernel, device });
        expect([...result.toArray()], `${propagate}, ${kernel} on ${device}`).toEqual(expected);
      }
    }
  }
});

/** Each form never falls as its operands rise, and is never below `v`. */
const monotone = {
  leaves: ['v', 'v + e.a', 'v + e.b', 'v + 1', 'v + e.a / 4'],
  forms: [
    ...['_ + e.a', 'Math.max(_, e.b)', 'Math.min(_, _)', 'Math.max(_, _)', 'Math.ceil(_)'],
    ...['e.a < e.b ? _ : _', 'e.a > 2 ? _ : Infinity', 'v <= 9 * e.b ? _ : Infinity'],
  ],
};
const WAYS = [
  ...['auto', 'plain', 'direct', 'vrgq', 'core', 'backbone', 'reduced'].map((mode) => ({ mode })),
  ...['plain', 'subway'].map((mode) => ({ mode, device: 'emulated' })),
];

test('random monotone rules are exact in every mode that takes them', { timeout }, async () => {
  const answered = new Set();
  const cells = (random) => ({ a: random.int(0, 20), b: random.int(0, 40) });
  for (let seed = 1; seed <= 40 * effort; seed++) {
    const random = seeded(seed);
    const source = `(v, e) => ${randomExpression(choices(seed * 7919), monotone, random.int(1, 3))}`;
    const reuse = random.chance(0.6) ? (a, b) => a + b : undefined;
    const algorithm = defineAlgorithm({ ...MIN, propagate: functionOf(source), reuse });
    const model = randomModel(random, { cells });
    const graph = await graphOf(model);
    for (const way of WAYS) {
      const [options, note] = [{ ...way, kernel: 'interpreted' }, `seed ${seed}, ${way.mode}: ${source}`];
      try {
        await expectExactQuery(random, graph, model, algorithm, options, note);
        answered.add(way);
      } catch (error) {
        const isRefuted = reuse && error.code === 'ERR_ALGORITHM' && error.message.includes('reuse');
        if (error.code !== 'ERR_MODE' && !isRefuted) throw error;
      }
    }
    graph.close();
  }
  expect(answered.size).toBe(WAYS.length);
});
