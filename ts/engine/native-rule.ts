import type { Algorithm } from '../../dsl/index.js';
import { isBuiltin } from '../kernels/builtin.js';
import { findKernel, type Kernel, type Tier } from '../kernels/find.js';
import { type Family, type Lane, LANES, STORAGES } from '../kernels/source.js';
import { bind, type Handle } from '../native/addon.js';
import type { Rule } from './rule.js';

/** Wording in native/engine/rule.hpp: how costs read as values. */
export interface Wording {
  name: string;
  sign: number;
  unreached: number;
}

/** A rule with its code, as native functions take it. */
export interface NativeRule {
  readonly handle: Handle<'rule'>;
  readonly tier: Tier;
  readonly lane: Lane;
}

export interface KernelOptions {
  kernel?: Tier | undefined;
  signal?: AbortSignal | undefined;
}

const addon = bind<{
  makeRule(graph: Handle<'graph'>, kernel: Handle<'kernel'>, rule: object): Handle<'rule'>;
}>();

export function wordingOf({ name, select, unreached }: Algorithm): Wording {
  return { name, sign: select === 'max' ? -1 : 1, unreached };
}

/** A query's `limit` as a cost. */
export const costLimit = ({ sign }: Wording, limit: number | undefined): number | undefined =>
  limit === undefined ? undefined : limit * sign;

/** Binding in native/engine/rule.hpp. */
export function nativeBinding({
  binding,
  storages,
}: Rule): Record<'columns' | 'constants' | 'storages', number[]> {
  const { columns, constants } = binding;
  return { columns, constants, storages: storages.map((storage) => STORAGES.indexOf(storage)) };
}

export function kernelOf(
  rule: Rule,
  family: Family,
  lane: Lane,
  { kernel, signal }: KernelOptions,
): Promise<Kernel> {
  const plan = { family, program: rule.program, storages: rule.storages, lane };
  return findKernel(plan, { builtin: isBuiltin(rule.algorithm), tier: kernel, signal });
}

const made = new WeakMap<Rule, Map<string, NativeRule>>();

export async function nativeRule(rule: Rule, lane: Lane, options: KernelOptions): Promise<NativeRule> {
  if (!made.has(rule)) made.set(rule, new Map());
  const known = made.get(rule)!;
  const key = `${lane} ${options.kernel}`;
  if (known.has(key)) return known.get(key)!;

  const kernel = await kernelOf(rule, 'path', lane, options);
  const { worsening, whole, exact, order } = rule.laws;
  const handle = addon().makeRule(rule.graph.handle, kernel.handle, {
    lane: LANES.indexOf(lane),
    binding: nativeBinding(rule),
    laws: {
      worsening,
      whole,
      exact,
      orderedBy: rule.orderedBy,
      heavierIsBetter: order?.heavier === 'better',
    },
    sourceCost: rule.sourceCost,
    wording: wordingOf(rule.algorithm),
  });
  known.set(key, { handle, tier: kernel.tier, lane });
  return known.get(key)!;
}
