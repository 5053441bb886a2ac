import { z } from 'zod';
import { MonopathError } from '../../dsl/errors.js';
import type { WorkOptions } from '../native/job.js';
import { optionParser, show } from '../options.js';
import { BATCH, Collector } from './collector.js';
import { chooseDirection, type Table } from './table.js';

/** What is used of a graphology graph. */
export interface GraphologyGraph {
  readonly type: string;
  readonly size: number;
  readonly directedSize: number;
  nodeEntries(): Iterable<{ node: string }>;
  edgeEntries(): Iterable<{ source: string; target: string; attributes: object; undirected: boolean }>;
}

export interface FromGraphologyOptions extends WorkOptions {
  /** By default, whether the graph has a directed edge. */
  directed?: boolean | undefined;
}

const parseOptions = optionParser('Graph.fromGraphology', { directed: z.boolean().optional() });

export async function tableFromGraphology(
  graph: GraphologyGraph,
  given?: FromGraphologyOptions,
): Promise<Table> {
  const options = parseOptions(given);
  if (typeof graph?.nodeEntries !== 'function' || typeof graph.edgeEntries !== 'function') {
    throw new MonopathError(
      'ERR_INPUT',
      `Graph.fromGraphology: expected a graphology graph, not ${show(graph)}. For a list of edges, call Graph.fromEdges.`,
    );
  }
  const { directed, by } = chooseDirection(options.directed, {
    directed: graph.size === 0 ? graph.type !== 'undirected' : graph.directedSize > 0,
    by: "the graph's edges",
  });
  const collector = new Collector('Graph.fromGraphology', 'edge', options);
  const weight = collector.column('weight');

  let place = 0;
  for (const { node } of graph.nodeEntries()) {
    collector.vertex(node, place, 'node');
    if (++place % BATCH === 0) await collector.pause(graph.size);
  }
  const add = (from: string, to: string, attributes: object): void => {
    collector.edge(from, to, place);
    // Attributes that no column can hold, such as objects, are left out.
    for (const [name, value] of Object.entries(attributes)) {
      const held = collector.set(collector.column(name), value);
      if (name === 'weight' && (!held || Number.isNaN(value))) {
        throw collector.fault(place, `the weight ${show(value)} is not a number. Give the edge a number.`);
      }
    }
    collector.setDefault(weight, 1);
  };
  place = 0;
  for (const { source, target, attributes, undirected } of graph.edgeEntries()) {
    add(source, target, attributes);
    if (undirected && directed && source !== target) add(target, source, attributes);
    if (++place % BATCH === 0) await collector.pause(graph.size);
  }
  return { handle: await collector.finish(directed), origin: { format: 'graphology', direction: by } };
}
