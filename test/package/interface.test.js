// Whatever is in the snapshots is kept forever. After adding to it on purpose: npx vitest run test/package -u
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { monopath, projectRoot } from '../support/command.js';
import { describeExports } from './describe.js';

// A package may import itself by name, so the consumer goes through the exports map.
const consumer = join(projectRoot, 'test/package/consumer.ts');
const program = ts.createProgram([consumer], {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  typeRoots: [join(projectRoot, 'node_modules/@types')],
});

test("a user's program and the declarations that it reaches type-check", () => {
  const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes('/node_modules/'));
  const faults = ours.flatMap((file) => program.getSemanticDiagnostics(file));
  expect(ours.length).toBeGreaterThan(1);
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost({}))).toBe('');
});

test('exports, methods and options are as recorded', async () => {
  const text = describeExports(program, join(projectRoot, 'dist/ts/index.d.ts'));
  await expect(text).toMatchFileSnapshot('library.snapshot.txt');
});

/** The commands and flags that a help text lists, without their descriptions. */
function entries(help) {
  const [, ...all] = help.split('\nExamples:')[0].split(/\n {2}(?=\S)/);
  return all.map((entry) => {
    const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(entry.replace(/\s+/g, ' '))?.[1];
    return entry.split(/\s{2,}/)[0] + (choices ? ` of ${choices}` : '');
  });
}

const isFlag = (entry) => entry.startsWith('-');

test('commands and flags are as recorded', async () => {
  const helpFor = async (...command) => (await monopath([...command, '--help'])).stdout;
  const top = await helpFor();
  const names = entries(top).map((entry) => entry.split(/[ |]/)[0]);
  const commands = names.filter((name) => !isFlag(name) && name !== 'help').sort();
  const helps = await Promise.all(commands.map((name) => helpFor(name)));
  const usage = (help) => [help.split('\n')[0], ...entries(help).filter(isFlag).sort()].join('\n  ');
  await expect(`${[top, ...helps].map(usage).join('\n\n')}\n`).toMatchFileSnapshot('command.snapshot.txt');
});
