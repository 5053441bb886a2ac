// The JavaScript libraries that a user would otherwise choose.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import Graphology from 'graphology';
import createGraph from 'ngraph.graph';
import ngraphPath from 'ngraph.path';

/** The arcs of a gzipped DIMACS file as [from, to, weight]. Of parallel ones the lightest: neither library needs more. */
export function readArcs(file) {
  const lightest = new Map();
  for (const [, from, to, weight] of gunzipSync(readFileSync(file))
    .toString()
    .matchAll(/^a (\d+) (\d+) (\d+)/gm)) {
    const key = `${from} ${to}`;
    if (!lightest.has(key) || Number(weight) < lightest.get(key)[2])
      lightest.set(key, [from, to, weight].map(Number));
  }
  return [...lightest.values()];
}

export function asGraphology(arcs) {
  const graph = new Graphology({ type: 'directed' });
  for (const [from, to, weight] of arcs) graph.mergeEdge(from, to, { weight });
  return graph;
}

export function asNgraph(arcs) {
  const graph = createGraph();
  for (const [from, to, weight] of arcs) graph.addLink(from, to, weight);
  return graph;
}

/** One of ngraph.path's searches, with no coordinates, as a function from two ids to their distance. */
export function ngraphSearch(graph, method) {
  const finder = ngraphPath[method](graph, { oriented: true, distance: (from, to, link) => link.data });
  return (source, target) => {
    const stops = finder.find(source, target);
    if (stops.length === 0) return Infinity;
    if (stops[0].id !== source) stops.reverse();
    return stops.slice(1).reduce((sum, to, step) => sum + graph.getLink(stops[step].id, to.id).data, 0);
  };
}
