import type { Command } from 'commander';
import { type Algorithm, emitRule, MonopathError, programOf } from '../../dsl/index.js';
import { Rule } from '../engine/rule.js';
import { chooseSchedule } from '../engine/schedule.js';
import { Graph } from '../graph.js';
import { modes } from '../modes/index.js';
import type { Mode } from '../modes/mode.js';
import { obstacleTo } from '../modes/needs.js';
import { ALGORITHM_HELP, loadAlgorithm } from './shared/algorithm.js';
import { paramOption, type RuleFlags, withExamples } from './shared/flags.js';
import { FILE_HELP, type InputFlags, loadGraph, withInputFlags } from './shared/input.js';
import { toJson } from './shared/rows.js';
import { say, table } from './shared/terminal.js';
import { work } from './shared/work.js';

interface CheckFlags extends InputFlags, RuleFlags {
  code?: boolean;
  json?: boolean;
}

/** A graph with the columns that the rule reads, for checking a rule on its own. */
function standInGraph(algorithm: Algorithm): Promise<Graph> {
  const program = programOf(algorithm);
  const cellsOf = (name: string, slot: number): (number | string)[] => {
    const words = program.constants.flatMap((each) =>
      each.kind === 'word' && each.column === slot ? [each.word] : [],
    );
    if (words.length > 0) return [...words, `not ${words.join(' or ')}`];
    const range = algorithm.ranges[name];
    if (!range) return [0, 1, 2, 3, 5, 8, 20, 50, 100, 255];
    const [least, most] = [
      Math.max(range[0], Math.min(range[1], 0) - 255),
      Math.min(range[1], Math.max(range[0], 0) + 255),
    ];
    return [0, 0.1, 0.25, 0.5, 0.9, 1].map((share) => least + share * (most - least));
  };
  const columns = program.columns.map((name, slot) => ({ name, cells: cellsOf(name, slot) }));
  const edges = Array.from({ length: 100 }, (_, row) => ({
    ...Object.fromEntries(
      columns.map(({ name, cells }, slot) => [
        name,
        cells[(row + slot * Math.floor(row / cells.length)) % cells.length],
      ]),
    ),
    from: row,
    to: row + 1,
  }));
  return Graph.fromEdges(edges);
}

async function examine(rule: Rule) {
  const { laws, program, graph } = rule;
  const faults: MonopathError[] = [];
  const declared = async (law: 'monotone' | 'reuse' | 'prune', present: boolean): Promise<string> => {
    if (!present) return 'not declared';
    try {
      await rule.check(law, work);
      return law === 'monotone' && laws.monotone ? 'proved' : 'no counterexample found';
    } catch (error) {
      if (!(error instanceof MonopathError)) throw error;
      faults.push(error);
      return 'refuted';
    }
  };
  const proved = (holds: unknown): string => (holds ? 'proved' : 'not proved');
  const order =
    laws.order &&
    `proved: a higher ${program.columns[laws.order.slot]} is never ${laws.order.heavier === 'worse' ? 'better' : 'worse'}`;

  const found = {
    monotone: await declared('monotone', program.kind !== 'sum'),
    reuse: await declared('reuse', program.hasReuse),
    prune: await declared('prune', program.hasPrune),
    'values only worsen': proved(laws.worsening),
    'edges are ordered': order ?? 'not proved',
    'all edges are alike': proved(laws.uniform),
    'values are whole': proved(laws.whole),
    'never NaN': proved(laws.total),
  };
  const allowed: Record<string, string> = {};
  for (const [name, { needs }] of Object.entries<Mode>(modes))
    allowed[name] = (await obstacleTo(needs, rule, work)) ?? 'yes';
  return {
    laws: found,
    modes: allowed,
    schedule: chooseSchedule(rule, graph.edges),
    lane: rule.lane,
    faults,
  };
}

async function runCheck(name: string, file: string | undefined, flags: CheckFlags): Promise<void> {
  const algorithm = await loadAlgorithm(name);
  const graph = await (file === undefined ? standInGraph(algorithm) : loadGraph(file, flags));
  await graph.use(async (snapshot) => {
    const rule = Rule.of(snapshot, algorithm, flags.param);
    const { faults, ...report } = await examine(rule);
    const code = flags.code ? emitRule(rule.program, rule.storages) : undefined;
    if (flags.json) {
      say(toJson({ name: algorithm.name, ...report, code }));
    } else {
      say(
        `${algorithm.name} on ${file ?? 'made-up edges with no negative cells (name a file to check yours)'}`,
        ...['', 'Laws', table(Object.entries(report.laws)), '', 'Modes', table(Object.entries(report.modes))],
        ...['', `direct runs the ${report.schedule} schedule in ${report.lane.slice(1)}-bit lanes.`],
        ...(code ? ['', code] : []),
      );
    }
    if (faults[0]) throw faults[0];
  });
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .summary('show which laws hold for an algorithm')
    .description(
      'Shows which laws hold for an algorithm and which modes they allow. Fails on a counterexample.',
    )
    .argument('<algorithm>', ALGORITHM_HELP)
    .argument('[file]', FILE_HELP)
    .addOption(paramOption())
    .option('--code', 'show the generated C++')
    .option('--json', 'print JSON')
    .action(runCheck);
  withExamples(withInputFlags(command), 'monopath check ./truck.mjs roads.csv', 'monopath check sswp --code');
}
