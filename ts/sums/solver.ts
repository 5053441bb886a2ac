import { type Algorithm, MonopathError } from '../../dsl/index.js';
import { requireRounds, requireStep, type Solver } from '../analytics/solver.js';
import { edgesFollowed } from '../engine/layout.js';
import { Rule } from '../engine/rule.js';
import { SumEngine } from './engine.js';

const FOR_BEST_PATHS = ['vrgq', 'core', 'backbone'];

/**
 * A rule with `select: 'sum'`. `plain` is Jacobi iteration, in which a round reads only the round before. `direct`
 * reads the newest values, which takes fewer rounds to the same fixed point.
 */
export const sumSolver = (algorithm: Algorithm): Solver => ({
  takes: algorithm.source === undefined ? 'a source or none' : 'a source',
  unreached: algorithm.unreached,
  honours: ['kernel'],
  obstacleTo: (mode) =>
    FOR_BEST_PATHS.includes(mode)
      ? 'keeps only what best paths need, and to a sum every path counts'
      : undefined,

  async run({ graph, params, sources, mode, options, backend, stats }) {
    const { name } = algorithm;
    if (params.iterations !== Infinity) requireRounds(name, params);
    if (params.tolerance! < 0)
      throw new MonopathError(
        'ERR_OPTION',
        `${name}: params.tolerance is ${params.tolerance}, but must be 0 or more.`,
      );

    const rule = Rule.of(graph, algorithm, params);
    const engine = await SumEngine.for(rule, options, requireStep(name, backend.sums), stats);
    stats.kernel = engine.native.tier;
    return engine.solve(await edgesFollowed(rule, options), {
      source: sources?.[0],
      inPlace: mode !== 'plain',
    });
  },
});
