import { joinsAtThreshold } from '../../dsl/index.js';
import type { Rule } from '../engine/rule.js';
import type { WorkOptions } from '../native/job.js';

const thresholds = new WeakMap<Rule, boolean>();

/**
 * Whether joining a half from each end gives what a search from the source alone would. It may not where fractions
 * meet a threshold, such as a range of 100 km: a path can fit when added up one way, and not when the other.
 */
export async function canJoinHalves(rule: Rule, work: WorkOptions): Promise<boolean> {
  if (!thresholds.has(rule)) thresholds.set(rule, !rule.laws.exact && joinsAtThreshold(rule.program));
  return rule.program.hasReuse && !thresholds.get(rule) && rule.holds('reuse', work);
}
