import { resolveParams } from '../../dsl/index.js';
import { namedMode, solverOf } from '../analytics/index.js';
import { findsBestPaths, requireAnyAlgorithm } from '../calls/arguments.js';
import { parsePrepareOptions, type Prepared } from '../calls/prepare.js';
import { Engine } from '../engine/engine.js';
import { Rule } from '../engine/rule.js';
import type { Snapshot } from '../graph/snapshot.js';
import type { IndexOptions } from '../indexes/kind.js';
import { requireReducedMode } from '../indexes/reduced.js';
import { type ModeName, modes } from '../modes/index.js';
import { obstacleTo, requireNeeds } from '../modes/needs.js';
import { storedBackbone, storedCore, storedTables } from './indexes.js';
import { chooseModeOnDisk, hasUsefulBackbone } from './modes.js';
import type { StoredIndex } from './stored.js';

const KINDS: Partial<Record<ModeName, typeof storedCore>> = {
  vrgq: storedTables,
  core: storedCore,
  backbone: storedBackbone,
};

/** Trial queries would cost as much as the index here, so the rule's laws decide. */
async function prepareWhatPays(rule: Rule, options: IndexOptions): Promise<void> {
  // A rule that starts everywhere has no use for hubs.
  if (rule.algorithm.kind !== 'source') return;
  if (!rule.laws.worsening || (await obstacleTo(modes.vrgq.needs, rule, options))) {
    await storedCore.obtain(rule, options);
  } else if (rule.laws.uniform) {
    // Where all edges tie, none can be dropped.
    await storedTables.obtain(rule, options);
  } else {
    await storedBackbone.obtain(rule, options);
    if (!hasUsefulBackbone(rule)) storedBackbone.drop(rule);
  }
}

async function prepareRule(
  rule: Rule,
  named: ModeName | undefined,
  options: IndexOptions,
): Promise<{ mode: string; index?: StoredIndex | undefined }> {
  if (named) await requireNeeds(named, modes[named].needs, rule, options);
  // The kernel is worth having ready even where no index is.
  await Engine.run(rule, options, () => Promise.resolve());
  if (!named) await prepareWhatPays(rule, options);
  const mode = named ?? chooseModeOnDisk(rule);
  return { mode, index: await KINDS[mode]?.obtain(rule, options) };
}

export async function prepareOnDisk(
  graph: Snapshot,
  given: unknown,
  givenOptions: unknown,
): Promise<Prepared> {
  const started = performance.now();
  const algorithm = requireAnyAlgorithm('graph.prepare', given);
  const options = parsePrepareOptions(givenOptions);
  requireReducedMode('graph.prepare', options);
  resolveParams(algorithm, options.params);
  const searched = findsBestPaths(algorithm) ? algorithm : solverOf(algorithm).buildsOn;
  const { mode, index } = searched
    ? await prepareRule(
        Rule.of(graph, searched, options.params),
        options.mode === 'auto' ? undefined : options.mode,
        options,
      )
    : { mode: namedMode(algorithm, options) ?? 'grid', index: undefined };
  return {
    mode,
    ms: performance.now() - started,
    bytes: index?.bytes ?? 0,
    edges: index?.edgeCount ?? graph.edgeCount,
  };
}
