// Keep building and drawing with graphology, and hand the path questions over. Edge attributes become columns.
import Graphology from 'graphology';
import { defineAlgorithm, Graph, sssp } from 'monopath';

const stations = new Graphology({ type: 'undirected' });
stations.mergeEdge('North', 'Centre', { weight: 4, line: 'tram' });
stations.mergeEdge('Centre', 'Island', { weight: 6, line: 'ferry' });
stations.mergeEdge('Centre', 'Bridge', { weight: 7, line: 'bus' });
stations.mergeEdge('Bridge', 'Island', { weight: 5, line: 'bus' });

const graph = await Graph.fromGraphology(stations);

// In place of dijkstra.bidirectional(stations, 'North', 'Island').
const { path } = await graph.between(sssp, { source: 'North', target: 'Island' });
console.log(path.join(' → '));

// In place of dijkstra.singleSource with a weight getter.
const overLand = defineAlgorithm({
  name: 'over-land',
  source: 0,
  unreached: Infinity,
  select: 'min',
  propagate: (minutes, edge) => (edge.line === 'ferry' ? Infinity : minutes + edge.weight),
});
for (const [station, minutes] of await graph.query(overLand, { source: 'North' })) {
  stations.setNodeAttribute(station, 'minutes', minutes);
}
console.log(`${stations.getNodeAttribute('Island', 'minutes')} minutes without the ferry`);
