import { describe, expect, test, vi } from 'vitest';
import { defineGrammar, Graph } from '../../ts/index.js';

const close = async (edges, rules, options) =>
  (await Graph.fromEdges(edges, options)).closure(defineGrammar(rules));
const chain = (length, label = 'a') => Array.from({ length }, (_, from) => ({ from, to: from + 1, label }));
const failure = (code, text) => expect.objectContaining({ code, message: expect.stringContaining(text) });

describe('questions', () => {
  //        call_1      a       ret_1
  //   main ------> f ----> g --------> back
  //                        '---------> astray   (ret_2)
  const calls = [
    { from: 'main', to: 'f', label: 'call_1' },
    { from: 'f', to: 'g', label: 'a' },
    { from: 'g', to: 'back', label: 'ret_i', index: 1 },
    { from: 'g', to: 'astray', label: 'ret_i', index: 2 },
  ];
  const flow = 'A -> eps | A a | A call_i A ret_i';

  test('match an index in a label with one in the index column', async () => {
    const closure = await close(calls, flow);
    expect(closure.count()).toBe(7);
    expect(closure.has('main', 'back')).toBe(true);
    expect(closure.path('main', 'back')).toEqual(['main', 'f', 'g', 'back']);
    expect(closure.edges('main', 'back')).toEqual(
      calls.slice(0, 3).map((edge) => ({ ...edge, backward: false })),
    );
    expect([
      closure.has('main', 'astray'),
      closure.path('main', 'astray'),
      closure.edges('main', 'astray'),
    ]).toEqual([false, null, null]);
    expect([closure.path('f', 'f'), closure.edges('f', 'f')]).toEqual([['f'], []]);
  });

  test('refuse unknown ids and symbols, and a closed closure', async () => {
    const closure = await close(calls, 'Flow -> a');
    expect(() => closure.has('main', 'nowhere')).toThrow(failure('ERR_VERTEX', 'nowhere'));
    expect(() => closure.count('Flaw')).toThrow(failure('ERR_OPTION', 'Did you mean "Flow"?'));
    closure.close();
    closure.close();
    expect(() => closure.count()).toThrow(failure('ERR_OPTION', 'closed'));
  });

  test('outlive the graph', async () => {
    const graph = await Graph.fromEdges(calls);
    const closure = await graph.closure(defineGrammar(flow));
    graph.close();
    expect(closure.edges('main', 'back')).toHaveLength(3);
  });

  test('pairs come in order across batches, with or without await', async () => {
    const closure = await close(chain(200), 'S -> a | S S');
    const expected = chain(201).flatMap(({ from }) =>
      chain(201)
        .slice(from + 1)
        .map((to) => [from, to.from]),
    );
    const awaited = [];
    for await (const pair of closure.pairs()) awaited.push(pair);
    expect([...closure.pairs()].join(' ')).toBe(expected.join(' '));
    expect(awaited.join(' ')).toBe(expected.join(' '));
  });
});

describe('labels', () => {
  test('an empty rule holds at every vertex, even of a graph with no edges', async () => {
    expect([...(await close([], 'S -> eps | a S', { vertices: [3, 9] })).pairs()].join(' ')).toBe('3,3 9,9');
    expect((await close([], 'S -> eps')).count()).toBe(0);
  });

  test('an undirected edge reads the same both ways', async () => {
    expect([...(await close(chain(2), 'S -> a a', { directed: false })).pairs()].join(' ')).toBe(
      '0,0 0,2 1,1 2,0 2,2',
    );
  });

  test('may be numbers', async () => {
    const closure = await close(
      [
        { from: 0, to: 1, label: 7 },
        { from: 2, to: 1, label: 0.5 },
      ],
      'S -> 7 ^0.5',
    );
    expect(closure.edges(0, 2)).toEqual([
      { from: 0, to: 1, label: 7, backward: false },
      { from: 1, to: 2, label: 0.5, backward: true },
    ]);
  });

  test.each([
    [2 ** 40, 2 ** 40 + 2 ** 32],
    [-1, 1.5],
    ['next', 'last'],
  ])('tell the index %s from %s', async (one, other) => {
    const edges = [
      { from: 0, to: 1, label: 'open_i', index: one },
      { from: 1, to: 2, label: 'shut_i', index: one },
      { from: 1, to: 3, label: 'shut_i', index: other },
    ];
    expect([...(await close(edges, 'S -> open_i shut_i')).pairs()]).toEqual([[0, 2]]);
  });

  test('a terminal that matches none is pointed out', async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const edges = [...chain(1, 'subClassOf'), ...chain(1, 'call_3')];
    const { stats } = await close(edges, 'S -> subclassOf\n | cal_i | other');
    expect(stats.warnings).toEqual([
      expect.stringMatching(/"subclassOf" \(line 1, column 6.*Did you mean "subClassOf"\?/),
      expect.stringMatching(/"cal_i" \(line 2, column 4.*Did you mean "call_i"\?/),
      expect.stringMatching(/"other".*nothing\.$/),
    ]);
    expect(warn.mock.calls.map(([message]) => message)).toEqual(stats.warnings.slice(0, 2));
    warn.mockRestore();
  });

  test('a missing column or index is an error', async () => {
    await expect(close([[0, 1]], 'S -> a')).rejects.toEqual(failure('ERR_INPUT', 'no column named "label"'));
    await expect(close(chain(1, 'call_i'), 'S -> call_i')).rejects.toEqual(
      failure('ERR_INPUT', 'from 0 to 1'),
    );
  });

  test('text is no grammar', async () => {
    const graph = await Graph.fromEdges(chain(1));
    await expect(graph.closure('S -> a')).rejects.toEqual(failure('ERR_ALGORITHM', 'defineGrammar'));
  });
});

describe('hard grammars', () => {
  const rules = (count, write) => Array.from({ length: count }, (_, k) => write(k)).join('\n');
  const loop = [{ from: 0, to: 0, label: 'a' }];

  test('a long cycle of unit rules', async () => {
    const closure = await close(chain(2), `${rules(20_000, (k) => `N${k} -> N${k + 1}`)}\nN20000 -> N0 | a`);
    expect([closure.count(), closure.path(1, 2)]).toEqual([2, [1, 2]]);
  });

  test('a long rule of nullable symbols', async () => {
    const closure = await close(chain(5), `S -> ${'A '.repeat(3000)}\nA -> eps | a`);
    expect([closure.count(), closure.path(0, 5)]).toEqual([21, [0, 1, 2, 3, 4, 5]]);
  });

  test('an empty word with an enormous derivation', async () => {
    const closure = await close(
      loop,
      `S -> N0 a\n${rules(200, (k) => `N${k} -> N${k + 1} N${k + 1}`)}\nN200 -> eps`,
    );
    expect(closure.path(0, 0)).toEqual([0, 0]);
  });

  test('a path of enormous length', async () => {
    const closure = await close(loop, `${rules(200, (k) => `N${k} -> N${k + 1} N${k + 1}`)}\nN200 -> a`);
    expect(closure.has(0, 0)).toBe(true);
    expect(closure.path(0, 0, 'N190')).toHaveLength(1025);
    expect(() => closure.path(0, 0)).toThrow(failure('ERR_LIMIT', 'edges'));
  });

  test('two cycles that give one new edge at a time', async () => {
    const cycle = (length, first, label) =>
      chain(length).map(({ from, to }) => ({ from: first + from, to: first + (to % length), label }));
    const closure = await close([...cycle(129, 0, 'a'), ...cycle(128, 128, 'b')], 'S -> a S b | a b');
    expect(closure.count()).toBe(129 * 128);
    expect(
      closure
        .edges(128, 128)
        .map(({ label }) => label)
        .join(''),
    ).toBe('a'.repeat(129 * 128) + 'b'.repeat(129 * 128));
  });
});
