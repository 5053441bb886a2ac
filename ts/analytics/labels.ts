/** The algorithms in which a vertex chooses a label by those of its neighbours. */
import { cpu, type Effort, type Values } from '../engine/backend.js';
import type { Edges } from '../graph/edges.js';
import { bind, type Handle } from '../native/addon.js';
import { type Job, run } from '../native/job.js';
import { blankValues, count, requireRounds, requireStep, type Solver, type Task } from './solver.js';

const addon = bind<{
  color(graph: Handle<'graph'>, edges: Handle<'edges'>, colors: Values): Job<Effort>;
  propagateLabels(
    graph: Handle<'graph'>,
    edges: Handle<'edges'>,
    labels: Values,
    rounds: number,
  ): Job<Effort>;
}>();

const MODES = ['plain', 'direct'];

function labelling(name: string, improve: (task: Task, edges: Edges, labels: Values) => Job<Effort>): Solver {
  return {
    takes: 'no source',
    unreached: Infinity,
    honours: [],
    obstacleTo: (mode) =>
      MODES.includes(mode)
        ? undefined
        : 'works edge by edge, and a vertex here weighs all its neighbours at once',
    async run(task) {
      requireStep(name, task.backend === cpu);
      const labels = await blankValues(task);
      count(task, await run(improve(task, task.graph.edges, labels), task.options));
      return labels;
    },
  };
}

export const coloring = labelling('coloring', ({ graph }, edges, colors) =>
  addon().color(graph.handle, edges.handle, colors),
);

export const communities = labelling('communities', ({ graph, params }, edges, labels) =>
  addon().propagateLabels(graph.handle, edges.handle, labels, requireRounds('communities', params)),
);
