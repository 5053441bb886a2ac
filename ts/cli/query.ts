import { type Command, Option } from 'commander';
import type { Algorithm } from '../../dsl/index.js';
import { type BetweenOptions, PAIR_MODE_NAMES } from '../calls/between.js';
import type { QueryOptions } from '../calls/query.js';
import { type DeviceOptions, deviceOptionsIn } from '../devices/options.js';
import type { Graph } from '../graph.js';
import { DIRECTIONS } from '../pair/trip.js';
import type { Result } from '../result.js';
import { runBetween } from './between.js';
import { ALGORITHM_HELP, loadAlgorithm } from './shared/algorithm.js';
import { withDeviceFlags } from './shared/device.js';
import { kernelOption, paramOption, type RuleFlags, toNumber, withExamples } from './shared/flags.js';
import { FILE_HELP, type InputFlags, loadGraph, withInputFlags } from './shared/input.js';
import { type OutputFlags, wantsSummary, withOutputFlags, writeRows, writeStats } from './shared/output.js';
import { count, duration, say, table } from './shared/terminal.js';
import { work } from './shared/work.js';

export interface QueryFlags
  extends
    InputFlags,
    OutputFlags,
    RuleFlags,
    DeviceOptions,
    Pick<BetweenOptions, 'limit' | 'mode' | 'hubs' | 'direction'> {
  source?: string;
  target?: string;
}

const ROWS_IN_SUMMARY = 10;

function summarise(graph: Graph, algorithm: Algorithm, result: Result): void {
  const rows = [];
  let reached = 0;
  for (const row of result) if (reached++ < ROWS_IN_SUMMARY) rows.push(row);
  const { mode, kernel, device, edges, ms } = result.stats;
  say(
    `${algorithm.name} reached ${count(reached)} of ${count(graph.vertexCount)} vertices in ${duration(ms)}`,
    `(mode ${mode}, ${kernel} kernel on ${device}, ${count(edges)} edges read)`,
    '',
    table([['id', 'value'], ...rows]),
  );
  if (reached > rows.length)
    say(`  … and ${count(reached - rows.length)} more: use --out FILE or a pipe for all.`);
}

async function runQuery(name: string, file: string, flags: QueryFlags, command: Command): Promise<void> {
  const { source, target, direction, limit, mode, hubs, kernel, threads, param: params } = flags;
  if (target === undefined && (direction || mode === 'pnp'))
    command.error('error: --mode pnp and --direction need --target.');
  if (target !== undefined && source === undefined) command.error('error: --target needs --source.');
  const algorithm = await loadAlgorithm(name);
  const graph = await loadGraph(file, flags);
  const options = { limit, hubs, kernel, threads, params, ...deviceOptionsIn(flags), ...work };
  if (target !== undefined)
    return runBetween(graph, algorithm, { ...options, source: source!, target, mode, direction }, flags);

  const result = await graph.query(algorithm, { ...options, source, mode: mode as QueryOptions['mode'] });
  if (wantsSummary(flags)) summarise(graph, algorithm, result);
  else await writeRows(flags, ['id', 'value'], [result]);
  writeStats(flags, result.stats);
}

export function addQuery(program: Command): void {
  const command = program
    .command('query')
    .summary('run an algorithm on a graph')
    .description('Runs an algorithm on a graph. Into a pipe, prints id<TAB>value for each reached vertex.')
    .argument('<algorithm>', ALGORITHM_HELP)
    .argument('<file>', FILE_HELP)
    .option('-s, --source <id>', 'where paths start')
    .option('-t, --target <id>', 'only the best path to this vertex, stop by stop')
    .addOption(
      new Option('--direction <way>', 'with --target: run pnp in this direction').choices(DIRECTIONS),
    )
    .addOption(new Option('-m, --mode <mode>', 'how to run it (default: auto)').choices(PAIR_MODE_NAMES))
    .addOption(paramOption())
    .option('--limit <value>', 'leave out vertices whose value is worse', toNumber)
    .option('--hubs <count>', "the number of hubs in the mode's index", toNumber)
    .addOption(kernelOption())
    .action(runQuery);
  withExamples(
    withOutputFlags(withInputFlags(withDeviceFlags(command))),
    'monopath query sssp roads.gr.gz --source 1 --stats',
    'monopath query ./truck.mjs roads.csv --source Oslo --param height=3.5 --out routes.csv',
    'monopath query sssp roads.gr.gz --source 1 --target 4096',
    'cat friends.txt | monopath query wcc - --undirected',
  );
}
