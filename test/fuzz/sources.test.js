// Whatever is done to a rule's source or to a grammar, it is accepted, or refused with a MonopathError.
import { expect, onTestFinished, test, vi } from 'vitest';
import { defineAlgorithm, defineGrammar, Graph, MonopathError } from '../../ts/index.js';
import { MIN } from '../dsl/helpers.js';
import { seeded } from '../support/random.js';
import { cases } from '../support/rules.js';
import { effort, timeout } from './effort.js';

/** Gives `use` texts in which a few tokens of a seed are dropped, added or replaced. */
async function fuzz(seeds, extras, count, use) {
  const split = (text) => text.match(/\w+|=>|->|[^ \w]/gu);
  const tokens = [...seeds.flatMap(split), ...extras];
  const outcomes = new Set();
  for (let seed = 0; seed < count * effort; seed++) {
    const random = seeded(seed);
    const parts = random
      .pick(seeds)
      .split(/(\w+|=>|->|[^\w])/u)
      .filter(Boolean);
    for (let left = random.int(1, 2); left > 0; left--) {
      const added = random.chance(0.8) ? [random.pick(tokens)] : [];
      parts.splice(random.int(0, parts.length), random.int(0, 1), ...added);
    }
    const text = parts.join('');
    const error = await use(text).catch((thrown) => thrown);
    const isClear = !error || (error instanceof MonopathError && error.code !== 'ERR_DEVICE');
    expect(isClear, `${text}\n${error?.stack}`).toBe(true);
    outcomes.add(!error);
  }
  expect(outcomes.size).toBe(2);
}

test('mutated rules', { timeout }, async () => {
  const cells = { weight: 2, km: 3, height: 5, departs: 1, arrives: 4, kind: 'ferry', open: true };
  const graph = await Graph.fromEdges([0, 1, 2].map((from) => ({ from, to: from + 1, ...cells })));
  const seeds = [
    ...cases.map(({ algorithm }) => String(algorithm.propagate)),
    'function (v, { km: k = 1 }, p) { let x = v; if (k > p.height) { x += k ** 2; } else return x; return x; }',
  ];
  const extras = [
    ..."[]`'\\#@",
    '...',
    '?.',
    '1n',
    '/a/',
    'async ',
    'this',
    'null',
    '__proto__',
    'constructor',
  ];
  await fuzz(seeds, extras, 1000, async (propagate) => {
    const algorithm = defineAlgorithm({ ...MIN, params: { height: 4 }, propagate });
    await graph.query(algorithm, { source: 0, kernel: 'interpreted' });
  });
});

test('mutated grammars', { timeout }, async () => {
  const warnings = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warnings.mockRestore());
  const labels = ['a', 'b', 'call_1', 'ret_1', 'a', 'call_2', 'b', 'ret_2'];
  const graph = await Graph.fromEdges(labels.map((label, i) => ({ from: i % 5, to: (i + 1) % 5, label })));
  const seeds = [
    'S -> a S b | a b',
    'S -> S S | call_i S ret_i | eps # calls\n  | "a"',
    'S -> ^a T a\nT -> S | ^T b | eps',
    'S -> call_i T_i\nT_i -> S ret_i | ret_i',
  ];
  await fuzz(seeds, [..."'()*+?\r\0ε→", '::=', '_i', ' S ', ' T_i ', '__proto__'], 600, async (text) => {
    const closure = await graph.closure(defineGrammar(text));
    for (const pair of closure.pairs()) expect(pair.every((id) => graph.has(id))).toBe(true);
  });
});
