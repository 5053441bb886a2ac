import { describe, expect, test } from 'vitest';
import { readGrammar } from '../../dsl/grammar/grammar.js';
import { defineGrammar, Graph } from '../../ts/index.js';

/** The pairs that a grammar gives on a path with these labels. */
async function pairsOn(labels, grammar, symbol) {
  const graph = await Graph.fromEdges(labels.map((label, from) => ({ from, to: from + 1, label })));
  return [...(await graph.closure(grammar)).pairs(symbol)].join(' ');
}

describe('syntax', () => {
  test('takes comments, continued lines, tight spacing and any line ending', async () => {
    const grammar = defineGrammar('\uFEFF# pairs\r\nS->a T b#nested\r\n\r\n  |a b\rT → S\nU ::= ε');
    expect(grammar.nonterminals).toEqual(['S', 'T', 'U']);
    expect(await pairsOn(['a', 'a', 'b', 'b'], grammar)).toBe('0,4 1,3');
  });

  test('takes any label, in quotes if need be', async () => {
    const grammar = defineGrammar(`S -> ( rdf:type ) 'has part' "x#y|z" 'S' 'eps' 'p_i' __proto__ it's`);
    const labels = ['(', 'rdf:type', ')', 'has part', 'x#y|z', 'S', 'eps', 'p_i', '__proto__', "it's"];
    expect(await pairsOn(labels, grammar)).toBe('0,10');
  });

  test.each([
    ['', 'line 1, column 1: there is no rule'],
    ['S -> a\nT a b', 'line 2, column 3: expected -> after T'],
    ['S', 'line 1, column 2: expected -> after S'],
    ['S -> a |', 'line 1, column 9: nothing follows |'],
    ['S ->', 'line 1, column 5: nothing follows ->'],
    ['S -> a T -> b', 'line 1, column 10: a rule has only one ->'],
    ['S -> a ^', 'line 1, column 8: ^ must stand once'],
    ['S -> ^^a', 'line 1, column 7: ^ must stand once'],
    ['S -> "a', 'line 1, column 6: this quote is never closed'],
    ['\n | a', 'line 2, column 2: a rule starts with its name'],
    ['eps -> a', 'line 1, column 1: a rule starts with its name'],
    [undefined, 'takes the rules as text'],
  ])('refuses %j', (text, message) => {
    expect(() => defineGrammar(text)).toThrow(
      expect.objectContaining({ code: 'ERR_ALGORITHM', message: expect.stringContaining(message) }),
    );
  });

  test('refuses a grammar of absurd size', () => {
    for (const text of [`S -> ${'a '.repeat(300_000)}`, 'x'.repeat(5e6)]) {
      expect(() => defineGrammar(text)).toThrow(expect.objectContaining({ code: 'ERR_LIMIT' }));
    }
  });
});

describe('the files of other tools', () => {
  test("POCR's name the symbol to count", async () => {
    const text = 'Production:\nT_i\tS\tret_i\nS\tcall_i\tT_i\nS\n\nInsert:\nS, T_i\n\nCount:\nS';
    expect(await pairsOn(['call_1', 'ret_1', 'call_1', 'ret_2'], readGrammar(text, 'vf.cfg'))).toBe(
      '0,0 0,2 1,1 2,2 3,3 4,4',
    );
    expect(() => readGrammar('Same\ta\nCount:\nSane', 'g.cnf')).toThrow(/g.cnf, line 3, column 1.*"Same"/s);
  });

  test("Graspan's start from edges that carry a nonterminal", async () => {
    expect(await pairsOn(['e', 'n', 'e', 'e'], readGrammar('n\tn\te\n', 'rules'))).toBe('1,2 1,3 1,4');
  });

  test.each(['-a', 'a_r'])('%s is the reverse of a, unless the graph has that label', async (name) => {
    const grammar = readGrammar(`S\t${name}`, 'rules');
    expect(await pairsOn(['a'], grammar)).toBe('1,0');
    expect(await pairsOn(['a', name], grammar)).toBe('1,2');
  });
});
