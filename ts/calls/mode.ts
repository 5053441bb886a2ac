import type { Rule } from '../engine/rule.js';
import { chooseMode } from '../modes/auto.js';
import { type ModeName, modes } from '../modes/index.js';
import { requireNeeds } from '../modes/needs.js';
import type { WorkOptions } from '../native/job.js';

/** The mode that the options name, or else the one that `auto` chooses. Throws if the rule cannot run in it. */
export async function modeFor(
  rule: Rule,
  options: WorkOptions & { mode?: ModeName | 'auto' | undefined },
  choose = chooseMode,
): Promise<ModeName> {
  const { mode: named = 'auto' } = options;
  const mode = named === 'auto' ? choose(rule) : named;
  await requireNeeds(mode, modes[mode].needs, rule, options);
  return mode;
}
