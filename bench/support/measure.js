import assert from 'node:assert/strict';
import Benchmark from 'benchmark';
import { agrees } from '../../test/support/agrees.js';

export const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;

export async function timed(work) {
  const start = performance.now();
  const outcome = await work();
  return { ms: performance.now() - start, outcome };
}

/** The mean time of `work(input)` over the inputs, one at a time, after one call to warm up. */
export async function meanTime(inputs, work) {
  await work(inputs[0]);
  const times = [];
  for (const input of inputs) times.push((await timed(() => work(input))).ms);
  return mean(times);
}

/** The mean time of work that takes no input, repeated until Benchmark.js finds the mean steady. */
export function steadyTime(work) {
  return new Promise((resolve, reject) => {
    const fn = (deferred) => work().then(() => deferred.resolve(), reject);
    const onComplete = ({ target }) => resolve(1000 * target.stats.mean);
    new Benchmark({ defer: true, maxTime: 1, fn, onComplete }).run();
  });
}

export function assertSameValues(actual, expected, what) {
  assert.equal(actual.length, expected.length, what);
  const wrong = actual.findIndex((value, index) => !agrees(value, expected[index]));
  assert.equal(wrong, -1, `${what}: index ${wrong} is ${actual[wrong]}, not ${expected[wrong]}`);
}

/** Holds a way of querying against `plain`, which the tests hold against a JavaScript solver. */
export async function checkAgainstPlain(graph, algorithm, options) {
  const { source, params } = options;
  const expected = await graph.query(algorithm, { source, params, mode: 'plain' });
  assertSameValues((await graph.query(algorithm, options)).toArray(), expected.toArray(), algorithm.name);
}
