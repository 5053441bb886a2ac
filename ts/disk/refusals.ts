import { isAnalytic, MonopathError } from '../../dsl/index.js';
import { type DeviceOptions, deviceOptionsIn } from '../devices/options.js';

const AT_ONCE = "weighs all of a vertex's edges at once";
const BY_LEVELS = 'visits vertices level by level, in no order that blocks have';

/** Why each of these modes and algorithms cannot read its edges block by block. */
export const OBSTACLES = new Map<unknown, string>([
  ['subway', 'packs edges from memory for a device'],
  ['pnp', 'walks from both ends, one vertex at a time'],
  ['landmarks', 'steers a search that goes one vertex at a time'],
  ['reduced', 'rewires the edges in memory'],
  ['coloring', AT_ONCE],
  ['communities', AT_ONCE],
  ['pathCount', BY_LEVELS],
  ['betweenness', BY_LEVELS],
]);

function refuse(what: string, reason: string, instead = 'Load'): never {
  throw new MonopathError(
    'ERR_MODE',
    `${what} ${reason}, so it cannot run on a graph whose edges are on disk. ${instead} the graph without "memory".`,
  );
}

export function requireBlockwise(
  algorithm: unknown,
  options: (DeviceOptions & { mode?: unknown; direction?: unknown }) | undefined,
): void {
  const { mode, device, direction } = options ?? {};
  const instead = 'Leave it out, or load';
  if (isAnalytic(algorithm) && OBSTACLES.has(algorithm.name))
    refuse(algorithm.name, OBSTACLES.get(algorithm.name)!);
  if (OBSTACLES.has(mode)) refuse(`Mode '${mode as string}'`, OBSTACLES.get(mode)!, instead);
  if (direction !== undefined)
    refuse('Option "direction"', `runs pnp, which ${OBSTACLES.get('pnp')}`, instead);
  const [option] = Object.keys(
    deviceOptionsIn({ ...options, device: device === 'cpu' ? undefined : device }),
  );
  if (option) refuse(`Option "${option}"`, OBSTACLES.get('subway')!, instead);
}

export const refused = (call: string, reason: string, instead?: string): Promise<never> =>
  new Promise(() => refuse(call, reason, instead));
