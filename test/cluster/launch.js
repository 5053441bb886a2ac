import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
export const command = at('../../dist/ts/cli/main.js');
export const hasMpi =
  existsSync(at('../../build/Release/monopath-mpi.so')) && spawnSync('mpirun', ['--version']).status === 0;

/** Any number of ranks on this machine, over shared memory and loopback alone. */
const LOCAL = [
  ...['--allow-run-as-root', '--oversubscribe', '--quiet', '--bind-to', 'none'],
  ...['--mca', 'pml', 'ob1', '--mca', 'btl', 'self,vader', '--mca', 'oob_tcp_if_include', '127.0.0.1/8'],
  ...['--mca', 'btl_vader_single_copy_mechanism', 'none', '--mca', 'mpi_yield_when_idle', '1'],
];

/** Runs a program to its end. It is told to stop after `seconds`, and its status is then 'timeout'. */
export async function outcomeOf(program, args, { cwd, seconds = 100 } = {}) {
  const env = { ...process.env, OMP_NUM_THREADS: '1' };
  const child = spawn(program, args, {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: seconds * 1000,
  });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { stdout, stderr, status: child.killed ? 'timeout' : status };
}

/** Runs Node on each rank, with that rank's arguments. */
export function launch(argsByRank, options) {
  const apps = argsByRank.flatMap((args) => [':', '-n', '1', process.execPath, ...args]);
  return outcomeOf('mpirun', [...LOCAL, ...apps.slice(1)], options);
}

export const launchAlike = (ranks, args, options) => launch(Array(ranks).fill(args), options);
