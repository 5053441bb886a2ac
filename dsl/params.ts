import { inspect } from 'node:util';
import { didYouMean, MonopathError } from './errors.js';
import type { Algorithm, Params } from './spec.js';

/** All that decides which params something takes. */
export type HasParams = Pick<Algorithm, 'name' | 'params' | 'paramRanges' | 'tolerance'>;

/** Every sum has the two params that say when its rounds end. */
export function defaultParams({ tolerance, params }: HasParams): Params {
  return { ...(tolerance !== undefined && { tolerance, iterations: Infinity }), ...params };
}

/** Every param of the algorithm: its default, or what a query gives in its place. */
export function resolveParams(algorithm: HasParams, given: unknown = {}): Params {
  const params = defaultParams(algorithm);
  const known = Object.keys(params);
  const refuse = (message: string) => new MonopathError('ERR_OPTION', `${algorithm.name}: ${message}`);
  const show = (value: unknown) => inspect(value, { depth: 0, maxStringLength: 60, breakLength: Infinity });
  if (typeof given !== 'object' || given === null || Symbol.iterator in given) {
    throw refuse(`params is ${show(given)}, but must be a plain object of numbers.`);
  }
  for (const [name, value] of Object.entries(given)) {
    if (!known.includes(name)) {
      const declared = known.length > 0 ? `Its params are ${known.join(', ')}.` : 'It declares none.';
      throw refuse(`there is no param ${JSON.stringify(name)}.${didYouMean(name, known)} ${declared}`);
    }
    if (value === undefined) continue;
    if (typeof value !== 'number' || Number.isNaN(value)) {
      throw refuse(`params.${name} is ${show(value)}, but must be a number.`);
    }
    const [least, greatest] = Object.hasOwn(algorithm.paramRanges, name)
      ? algorithm.paramRanges[name]!
      : [value, value];
    if (value < least || value > greatest) {
      throw refuse(`params.${name} is ${value}, but must be within ${least}..${greatest}.`);
    }
    params[name] = value;
  }
  return params;
}
