import { MonopathError } from '../../dsl/index.js';

/** Catches a rule that has no answer, for an attempt that has another way to fall back on. */
export function unlessRuleFails(error: unknown): undefined {
  if (error instanceof MonopathError && ['ERR_DIVERGES', 'ERR_ALGORITHM'].includes(error.code)) return;
  throw error;
}
