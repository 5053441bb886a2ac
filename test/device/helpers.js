import { findGpu } from '../../ts/devices/cuda/gpu.js';
import { MonopathError } from '../../ts/index.js';

export const hasGpu = !((await findGpu()) instanceof MonopathError);

/** Holds the vertices of a random model, but the edges of only the smallest. */
export const TIGHT = 10 * 1024;

/** The least `deviceMemory` that a refusal names. */
export async function leastMemory(graph, algorithm, options) {
  const refusal = await graph.query(algorithm, { ...options, deviceMemory: 1 }).catch((error) => error);
  return Number(/at least (\d+) bytes/.exec(refusal.message)[1]);
}
