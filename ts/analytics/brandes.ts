import type { Values } from '../engine/backend.js';
import { bind, release } from '../native/addon.js';
import { type Job, run } from '../native/job.js';
import { byHops, forEachSource } from './hops.js';
import type { Brandes } from './levels.js';
import { blankValues, count, requireStep, type Solver } from './solver.js';

const addon = bind<{
  startBrandes(hops: Values, scores: Values | undefined, name: string): Job<Brandes>;
  pathCounts(brandes: Brandes): Job<Values>;
}>();

/** A vertex has the paths of all its neighbours that are one hop nearer the source. */
export const pathCount: Solver = {
  ...byHops,
  takes: 'a source',
  unreached: 0,
  async run(task) {
    const sumLevels = requireStep('pathCount', task.backend.levels);
    let counts!: Values;
    await forEachSource(task, async (hops, work) => {
      const brandes = await run(addon().startBrandes(hops, undefined, 'pathCount'), work);
      count(task, await sumLevels(brandes, task.graph.edges, work));
      counts = await run(addon().pathCounts(brandes), work);
      release(brandes);
    });
    return counts;
  },
};

/** Brandes (2001): each vertex's share of the fewest-hop paths from a source, summed over their targets. */
export const betweenness: Solver = {
  ...byHops,
  takes: 'sources',
  unreached: 0,
  async run(task) {
    const sumLevels = requireStep('betweenness', task.backend.levels);
    const scores = await blankValues(task);
    await forEachSource(task, async (hops, work) => {
      const brandes = await run(addon().startBrandes(hops, scores, 'betweenness'), work);
      count(task, await sumLevels(brandes, task.graph.edges, work));
      release(brandes);
    });
    return scores;
  },
};
