import { expect, test } from 'vitest';
import { MonopathError } from '../../ts/index.js';
import { seeded } from '../support/random.js';

const seconds = Number(process.env.MONOPATH_FUZZ_SECONDS ?? 0);
const firstSeed = Number(process.env.MONOPATH_FUZZ_SEED ?? 0);

/**
 * A test that tries `cases` seeds, or as many as fit into MONOPATH_FUZZ_SECONDS. `attempt(random, show)` gives
 * one or more outcomes, and each of `outcomes` must occur, or the cases would test nothing. What it passes to `show`
 * is part of a failure's message.
 */
export function fuzzer(title, { cases, outcomes = [], skip = false }, attempt) {
  test(title, { skip, timeout: 1000 * (seconds + 120) }, async () => {
    const end = Date.now() + 1000 * seconds;
    const counts = {};
    let seed = firstSeed;
    for (; seconds > 0 ? Date.now() < end : seed < firstSeed + cases; seed++) {
      const shown = [`MONOPATH_FUZZ_SEED=${seed}`];
      try {
        const found = await attempt(seeded(seed), (input) => shown.push(input));
        for (const outcome of [found ?? []].flat()) counts[outcome] = (counts[outcome] ?? 0) + 1;
      } catch (cause) {
        throw new Error(shown.join('\n'), { cause });
      }
    }
    if (seconds > 0) console.log(`${title}: ${seed - firstSeed} cases`, JSON.stringify(counts));
    expect(Object.keys(counts)).toEqual(expect.arrayContaining(outcomes));
  });
}

/** What a call gives, or undefined if it is refused in a way that bad input may be. */
export async function unlessRefused(call) {
  try {
    return await call();
  } catch (error) {
    if (error instanceof MonopathError && error.code !== 'ERR_DEVICE') return undefined;
    throw error;
  }
}
