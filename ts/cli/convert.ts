import type { Command } from 'commander';
import { savedPath } from '../formats/saved.js';
import { withExamples } from './shared/flags.js';
import { FILE_HELP, type InputFlags, loadGraph, withInputFlags } from './shared/input.js';
import { count, printable, say } from './shared/terminal.js';
import { work } from './shared/work.js';

async function runConvert(file: string, out: string, flags: InputFlags): Promise<void> {
  // A wrong name should not cost a long load first.
  const path = savedPath(out);
  const graph = await loadGraph(file, flags);
  await graph.save(path, { ...work, threads: flags.threads });
  if (!process.stdout.isTTY) return;
  say(
    `Saved ${count(graph.vertexCount)} vertices and ${count(graph.edgeCount)} edges in ${printable(path)}.`,
  );
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .summary('save a graph so that it reopens at once')
    .description('Saves a graph as an .mpg file, which is mapped into memory instead of being parsed.')
    .argument('<file>', FILE_HELP)
    .argument('<out>', 'the .mpg file; an old one is replaced only once the new one is whole')
    .action(runConvert);
  withExamples(
    withInputFlags(command),
    'monopath convert roads.gr.gz roads.mpg',
    'xz -dc friends.txt.xz | monopath convert - friends.mpg --undirected',
  );
}
