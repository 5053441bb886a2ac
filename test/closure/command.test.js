import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';

const cwd = mkdtempSync(join(tmpdir(), 'monopath-closure-'));
afterAll(() => rmSync(cwd, { recursive: true }));
writeFileSync(join(cwd, 'calls.g'), '0\t1\tcall_i\t7\n1\t2\ta\n2\t3\tret_i\t7\n2\t4\tret_i\t8\n');
writeFileSync(
  join(cwd, 'flow.cnf'),
  '\uFEFFA\ta\r\nA\tcall_i\tR_i\r\nR_i\tA\tret_i\r\n\r\nCount:\r\nA',
  'utf16le',
);
writeFileSync(join(cwd, 'bad.txt'), 'S -> a\nS -> |');

const node = (script, ...args) =>
  spawnSync(process.execPath, [fileURLToPath(new URL(`../../${script}`, import.meta.url)), ...args], {
    cwd,
    encoding: 'utf8',
  });
const closure = (grammar, ...flags) => node('dist/ts/cli/main.js', 'closure', grammar, 'calls.g', ...flags);

test('prints pairs, a count or a path', () => {
  expect(closure('flow.cnf')).toMatchObject({ status: 0, stdout: '0\t3\n1\t2\n', stderr: '' });
  expect(closure('flow.cnf', '-s', '0', '-t', '3').stdout).toBe(
    '0\t1\tcall_i\t7\n1\t2\ta\t\n2\t3\tret_i\t7\n',
  );
  const { stdout, stderr } = closure('flow.cnf', '--symbol', 'R_i', '--count', '--stats', '--memory', '1MiB');
  expect([stdout, JSON.parse(stderr)]).toMatchObject(['2\n', { symbol: 'R_i', pairs: 2 }]);
});

test('takes rules in place of a file, and warns once of a near miss', () => {
  const { status, stdout, stderr } = closure('S -> ^a | cal_i', '--json');
  expect([status, JSON.parse(stdout)]).toEqual([0, [{ from: 2, to: 1 }]]);
  expect(stderr).toMatch(/^monopath: warning: .*Did you mean "call_i"\?\n$/);
});

test.each([
  [['bad.txt'], 1, 'bad.txt, line 2, column 5'],
  [['missing.txt'], 1, 'missing.txt'],
  [['flow.cnf', '-s', '0', '-t', '4'], 1, 'no path'],
  [['flow.cnf', '-s', '0'], 2, '--target'],
  [['flow.cnf', '--symbol', 'Z'], 2, 'no rule for "Z"'],
])('refuses %j', (args, status, message) => {
  expect(closure(...args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
});

test('the examples run', () => {
  expect(node('examples/points-to.js').stdout).toContain('taken points to new Pen\ntaken may be ink: false');
  expect(node('examples/same-generation.js').stdout).toContain('cat and owl: cat, mammal, animal, bird, owl');
});
