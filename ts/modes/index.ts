import type { Snapshot } from '../graph/snapshot.js';
import { backbone } from './backbone.js';
import { core } from './core.js';
import { direct } from './direct.js';
import { grid } from './grid.js';
import { landmarks } from './landmarks.js';
import type { Mode } from './mode.js';
import { plain } from './plain.js';
import { reduced } from './reduced.js';
import { subway } from './subway.js';
import { vrgq } from './vrgq.js';

export const modes = {
  plain,
  direct,
  vrgq,
  core,
  backbone,
  landmarks,
  reduced,
  subway,
  grid,
} satisfies Record<string, Mode>;
export type ModeName = keyof typeof modes;
export const MODE_NAMES = ['auto', ...(Object.keys(modes) as ModeName[])] as const;
/** `pnp` answers only between two vertices. */
export const PAIR_MODE_NAMES = [...MODE_NAMES, 'pnp'] as const;

/** How a mode runs, given where the graph's edges are. */
export const modeOn = ({ placement }: Snapshot, name: ModeName): Mode =>
  placement?.modes?.[name] ?? modes[name];
