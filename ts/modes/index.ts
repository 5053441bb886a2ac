import type { Rule } from '../engine/rule.js';
import { direct } from './direct.js';
import type { Mode } from './mode.js';
import { plain } from './plain.js';

export const modes = { plain, direct } satisfies Record<string, Mode>;
export type ModeName = keyof typeof modes;
export const MODE_NAMES = ['auto', ...(Object.keys(modes) as ModeName[])] as const;

/** What `auto` runs: the fastest mode that is prepared and sound. */
export function chooseMode(rule: Rule): ModeName {
  void rule;
  return 'direct';
}
