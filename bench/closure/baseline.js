import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineGrammar } from 'monopath';
import { dataFile, scratch } from '../support/graphs.js';

/** A published case as worklist.cpp reads it. */
function describe({ file, load: { columns, header }, grammar: text }) {
  const grammar = defineGrammar(text);
  const { symbols, rules, questions } = grammar.normalForm;
  const vertices = new Map();
  const vertexOf = (id) => vertices.get(id) ?? vertices.set(id, vertices.size).get(id);
  const lines = readFileSync(dataFile(file), 'utf8').trim().split('\n').slice(Number(header));
  const edges = lines.flatMap((line) => {
    const cells = line.trim().split(/\s+/);
    const ends = [vertexOf(cells[columns.from]), vertexOf(cells[columns.to])];
    const label = cells[columns.label];
    const symbol = symbols.findIndex((each) => each.label === label.replace(/_\d+$/, '_i'));
    return symbol < 0 ? [] : [[symbol, ...ends, cells[columns.index] ?? /_(\d+)$/.exec(label)?.[1] ?? 0]];
  });
  const question = questions.get(grammar.start);
  return [
    [
      vertices.size,
      symbols.length,
      rules.length,
      edges.length,
      question.symbols[0],
      Number(question.nullable),
    ],
    symbols.map(({ indexed }) => Number(indexed)),
    ...rules.map(({ head, left, right = -1 }) => [head, left, right]),
    ...edges,
  ]
    .map((numbers) => numbers.join(' '))
    .join('\n');
}

/** Compiles the worklist solver as the addon is compiled. Returns a function that runs it on a case. */
export function buildBaseline() {
  const program = join(scratch, 'worklist');
  mkdirSync(scratch, { recursive: true });
  const source = fileURLToPath(new URL('worklist.cpp', import.meta.url));
  const [compiler, ...flags] = (process.env.CXX ?? 'c++').split(' ');
  execFileSync(compiler, [...flags, '-std=c++20', '-O2', source, '-o', program]);
  return (each) => {
    const [pairs, ms] = execFileSync(program, { input: describe(each), encoding: 'utf8' })
      .split(' ')
      .map(Number);
    return { pairs, ms };
  };
}
