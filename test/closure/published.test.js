import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readGrammar as readGrammarFile } from '../../dsl/grammar/grammar.js';
import { defineGrammar, Graph } from '../../ts/index.js';
import { dataFile, hasData } from '../support/data.js';
import { published } from './published.js';
import { derives, readGrammar } from './reference.js';

describe.skipIf(!hasData)('published counts', () => {
  test.each(published)('$name, in memory and in 16MiB', async ({ file, load, grammar, pairs }) => {
    const graph = await Graph.load(dataFile(file), load);
    for (const memory of [undefined, '16MiB']) {
      const closure = await graph.closure(defineGrammar(grammar), { memory });
      expect([closure.count(), closure.stats.warnings]).toEqual([pairs, []]);
      let seen = 0;
      for (const [from, to] of closure.pairs()) {
        if (seen++ % Math.ceil(pairs / 5) !== 1) continue;
        const walk = closure.edges(from, to);
        expect(walk.at(-1)?.to ?? from).toBe(to);
        if (walk.length < 40)
          expect(derives(readGrammar(grammar.trim()), grammar.trim().split(' ')[0], walk)).toBe(true);
      }
      expect(seen).toBe(pairs);
      closure.close();
    }
  });

  test.each([
    ['grammars/aa.cnf', 'aa/xz.g'],
    ['grammars/vf.cnf', 'vf/xz.g'],
    ['grammars/c_alias.cnf', 'c_alias/ls.csv'],
    ['grammars/java_points_to.cnf', 'java/lusearch.csv'],
    ['grammars/nested_parentheses_subClassOf_type.cnf', 'rdf/core-edges.csv'],
    ['graspan/rules_pt', 'c_alias/bzip.csv'],
  ])('%s on %s', async (rules, name) => {
    const { file, load, pairs } = published.find((each) => each.name === name);
    const grammar = readGrammarFile(readFileSync(dataFile(`cfl/${rules}`), 'utf8'), rules);
    const closure = await (await Graph.load(dataFile(file), load)).closure(grammar);
    expect([closure.count(), closure.stats.warnings]).toEqual([pairs, []]);
  });
});
