import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { minify } from 'terser';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { evaluatorOf } from '../../dsl/index.js';
import { bound } from './helpers.js';

const source = `
globalThis.spec = {
  name: 'route', source: 0, unreached: Infinity, select: Math.min, params: { height: 4, fare: 7 },
  propagate(km: number, edge: any, { height, fare = 1 }: any) {
    const { km: length, kind } = edge;
    if (edge['max height'] < height || edge.open === false) return Infinity;
    let cost = length ** 2 + (edge?.toll ?? 0);
    if (kind === 'ferry') {
      const wait = km % 60;
      cost += fare;
      cost *= wait > 30 ? 2 : 1;
    } else if (kind !== \`road\`) cost++;
    const capped = Math.min(cost, Number.MAX_SAFE_INTEGER);
    return km + (capped || 1);
  },
  prune: (km: number, best: number): boolean => {
    if (km >= best) return true;
    return false;
  },
};`;

const cells = {
  km: [3, 0, 5, 2, 1],
  toll: [1, 0, 2, 0, 0],
  'max height': [5, 4, 9, 3, 9],
  kind: ['ferry', 'road', 'rail', 'road', 'road'],
  open: [true, true, true, true, false],
};

const tsc = (target) => ts.transpile(source, { target });
const esbuild = (options) => transformSync(source, { loader: 'ts', ...options }).code;

function expectSameRule(spec) {
  const [, program, binding, edges] = bound(spec, cells);
  const rule = evaluatorOf(program, binding);
  expect(edges.map((edge) => rule.propagate(45, edge))).toEqual([79, 46, 73, Infinity, Infinity]);
  expect([rule.prune(2, 2), rule.prune(1, 2)]).toEqual([true, false]);
}

test.each([
  ['tsc', () => tsc('es2022')],
  ['tsc for ES5', () => tsc('es5')],
  ['esbuild for ES2015', () => esbuild({ target: 'es2015' })],
  ['esbuild, minifying and keeping names', () => esbuild({ minify: true, keepNames: true })],
  ['terser', async () => (await minify(tsc('es2022'), { compress: { passes: 3 }, ecma: 2020 })).code],
  ['tsc for ES5, then terser', async () => (await minify(tsc('es5'))).code],
])('a rule survives %s', async (_, transpile) => {
  const scope = {};
  new Function('globalThis', await transpile())(scope);
  expectSameRule(scope.spec);
});

test('a rule survives tsx', () => {
  const folder = mkdtempSync(join(tmpdir(), 'monopath-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'rule.mts');
  writeFileSync(file, `${source}\nconsole.log(JSON.stringify([spec.propagate, spec.prune].map(String)));`);
  const [propagate, prune] = JSON.parse(execFileSync(process.execPath, ['--import', 'tsx', file]));
  expectSameRule({
    name: 'route',
    source: 0,
    unreached: Infinity,
    select: 'min',
    params: { height: 4, fare: 7 },
    propagate,
    prune,
  });
});
