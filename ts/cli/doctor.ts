import type { Command } from 'commander';
import { defineAlgorithm, MonopathError, sssp } from '../../dsl/index.js';
import { Graph } from '../graph.js';
import { cacheFolder } from '../kernels/cache-folder.js';
import { findCompiler } from '../kernels/compiler.js';
import { abilities, instructionSet } from '../kernels/find.js';
import { withExamples } from './shared/flags.js';
import { toJson } from './shared/rows.js';
import { say, table } from './shared/terminal.js';
import { work } from './shared/work.js';

/** Runs a built-in and a rule of its own on a tiny graph. Returns the tier that users' rules get. */
async function tryQueries(): Promise<string> {
  const graph = await Graph.fromEdges([
    [0, 1, 2],
    [1, 2, 3],
    [0, 2, 9],
  ]);
  const own = defineAlgorithm({
    name: 'doctor',
    source: 0,
    unreached: Infinity,
    select: 'min',
    propagate: (v, edge) => v + 2 * edge.weight,
  });
  const builtin = await graph.query(sssp, { source: 0, ...work });
  const result = await graph.query(own, { source: 0, ...work });
  if (builtin.get(2) === 5 && result.get(2) === 10) return result.stats.kernel;
  throw new MonopathError(
    'ERR_DEVICE',
    'A trial query gave a wrong answer. Rebuild monopath, and delete its kernel cache.',
  );
}

async function runDoctor({ json }: { json?: boolean }): Promise<void> {
  const { threads, openMp, instructionSets } = abilities();
  const compiler = (await findCompiler())?.command.join(' ') ?? null;
  const userKernels = await tryQueries();
  const node = `${process.version} on ${process.platform} ${process.arch}`;
  const cache = cacheFolder();
  if (json)
    return say(
      toJson({
        node,
        threads,
        openMp,
        instructionSet: instructionSet(),
        instructionSets,
        compiler,
        userKernels,
        cache,
      }),
    );
  say(
    table([
      ['Node', node],
      ['threads', openMp ? `${threads}, by OpenMP` : '1: built without OpenMP'],
      ['built-in kernels', `${instructionSet()} (this CPU runs ${instructionSets.join(', ')})`],
      ['compiler', compiler ?? 'none works: install g++ or clang, or set CXX, for faster rules of your own'],
      ['your own rules', userKernels === 'jit' ? 'compiled on first use' : 'interpreted'],
      ['kernel cache', cache],
      ['trial queries', 'right'],
    ]),
  );
}

export function addDoctor(program: Command): void {
  const command = program
    .command('doctor')
    .summary('show what this machine can run')
    .description('Shows what this machine can run, and tries a built-in and a compiled rule.')
    .option('--json', 'print JSON')
    .action(runDoctor);
  withExamples(command, 'monopath doctor', 'CXX=clang++ monopath doctor --json');
}
