// Shortest routes for a truck that has to fit under every bridge. One compiled rule serves every height.
import { defineAlgorithm, Graph } from 'monopath';

const truck = defineAlgorithm({
  name: 'truck-route',
  source: 0,
  unreached: Infinity,
  select: 'min',
  params: { height: 4 },
  propagate: (km, road, p) => (road.height >= p.height ? km + road.km : Infinity),
  reuse: (toHub, fromHub) => toHub + fromHub,
  prune: (km, best) => km >= best,
});

const roads = await Graph.fromEdges(
  [
    { from: 'Quarry', to: 'Old Town', km: 12, height: 3.6 },
    { from: 'Old Town', to: 'Harbour', km: 9, height: 4.5 },
    { from: 'Quarry', to: 'Ring Road', km: 20, height: 4.5 },
    { from: 'Ring Road', to: 'Harbour', km: 14, height: 4.2 },
  ],
  { directed: false },
);

for (const height of [3.5, 4, 4.4]) {
  const { value, path } = await roads.between(truck, {
    source: 'Quarry',
    target: 'Harbour',
    params: { height },
  });
  console.log(`${height} m: ${path ? `${value} km, ${path.join(' → ')}` : 'no route'}`);
}
