import { z } from 'zod';
import { type Algorithm, MonopathError, type Params } from '../../dsl/index.js';
import { Engine } from '../engine/engine.js';
import { wordingOf } from '../engine/native-rule.js';
import { Rule } from '../engine/rule.js';
import { pathFinder } from '../engine/tracer.js';
import type { Id } from '../graph/ids.js';
import type { Snapshot } from '../graph/snapshot.js';
import { chooseMode } from '../modes/auto.js';
import { MODE_NAMES, modes } from '../modes/index.js';
import { requireNeeds } from '../modes/needs.js';
import { optionParser } from '../options.js';
import { Result } from '../result.js';
import type { Stats } from '../stats.js';
import { hubsSchema, idSchema, requireAlgorithm, type RuleOptions, ruleShape } from './arguments.js';

export interface QueryOptions<P = Params> extends RuleOptions<P> {
  /** Needed unless the algorithm has no source, as `wcc` has none. */
  source?: Id | undefined;
  /** Leaves every vertex whose value is worse than this unreached. */
  limit?: number | undefined;
  /** `auto` by default. */
  mode?: (typeof MODE_NAMES)[number] | undefined;
  /** How many hubs the mode's index has, if it has to be built. */
  hubs?: number | undefined;
}

const parse = optionParser('graph.query', {
  ...ruleShape,
  source: idSchema.optional(),
  limit: z
    .custom<number>((limit) => typeof limit === 'number' && !Number.isNaN(limit), 'must be a number')
    .optional(),
  mode: z.enum(MODE_NAMES).optional(),
  hubs: hubsSchema.optional(),
});

function sourcesOf(
  graph: Snapshot,
  { name, kind }: Algorithm,
  source: Id | undefined,
): Uint32Array | undefined {
  if ((kind === 'source') === (source !== undefined)) {
    return source === undefined ? undefined : Uint32Array.of(graph.vertexOf(source, 'source'));
  }
  throw new MonopathError(
    'ERR_OPTION',
    source === undefined
      ? `${name} needs a source. Give one, as in { source: ${JSON.stringify(graph.vertexCount > 0 ? graph.ids.at(0) : 0)} }.`
      : `${name} starts at every vertex and takes no source. Leave the option out.`,
  );
}

export async function query(graph: Snapshot, given: unknown, givenOptions: unknown): Promise<Result> {
  const started = performance.now();
  const algorithm = requireAlgorithm('graph.query', given);
  const options = parse(givenOptions);
  const sources = sourcesOf(graph, algorithm, options.source);
  const rule = Rule.of(graph, algorithm, options.params);
  const mode = options.mode === undefined || options.mode === 'auto' ? chooseMode(rule) : options.mode;
  await requireNeeds(mode, modes[mode].needs, rule, options);
  const wording = wordingOf(algorithm);
  const limit = options.limit === undefined ? undefined : options.limit * wording.sign;

  return Engine.run(rule, options, async (engine) => {
    const added: Partial<Stats> = {};
    const values = await modes[mode].run({
      engine,
      sources,
      stop: { limit },
      hubs: options.hubs,
      stats: added,
    });
    const paths = sources && (await pathFinder(engine, values, sources));
    const ms = performance.now() - started;
    const stats = {
      mode,
      kernel: engine.native.tier,
      ...engine.backend.stats(),
      ...engine.effort,
      ms,
      ...added,
    };
    return new Result({ graph, values, wording, limit, paths, stats });
  });
}
