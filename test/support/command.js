import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));
export const commandFile = join(projectRoot, 'dist/ts/cli/main.js');

/** A folder that lasts for one test, holding `files`. With `installed`, 'monopath' can be imported from it. */
export function folderWith(files = {}, { installed = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'monopath-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  if (installed) {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(projectRoot, join(folder, 'node_modules/monopath'));
    symlinkSync(join(projectRoot, 'node_modules/graphology'), join(folder, 'node_modules/graphology'));
  }
  return folder;
}

/** Runs Node to its end. Gives `{ status, stdout, stderr }`; the status of a killed process is its signal. */
export function node(args, { cwd = projectRoot, input = '', env } = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: { ...process.env, ...env }, timeout: 100_000, maxBuffer: Infinity };
    const done = (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr });
    execFile(process.execPath, args, options, done).stdin.end(input);
  });
}

export const monopath = (args, options) => node([commandFile, ...args], options);
