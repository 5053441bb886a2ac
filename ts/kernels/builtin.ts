import { type Algorithm, builtinAlgorithms, programOf, type Storage } from '../../dsl/index.js';
import { type Family, type KernelPlan, LANES, STORAGES } from './source.js';

export const isBuiltin = (algorithm: Algorithm): boolean => builtinAlgorithms[algorithm.name] === algorithm;

/** The kernels of a built-in algorithm that are compiled into the addon: one for every graph that it can meet. */
export function builtinPlans(algorithm: Algorithm): KernelPlan[] {
  const program = programOf(algorithm);
  const choices = program.columns.length === 0 ? [[]] : STORAGES.map((storage) => [storage]);
  if (program.kind === 'sum')
    return choices.map((storages) => ({ family: 'sum', program, storages, lane: 'f64' }));
  // Where all edges are alike, a batch runs in bits and needs no kernel of its own.
  const familiesFor = (storages: Storage[]): Family[] =>
    storages.every((storage) => storage === 'ones') ? ['path', 'device'] : ['path', 'device', 'batch'];
  return choices.flatMap((storages) =>
    LANES.filter((lane) => lane === 'f64' || !storages.includes('f64')).flatMap((lane) =>
      familiesFor(storages).map((family) => ({ family, program, storages, lane })),
    ),
  );
}
