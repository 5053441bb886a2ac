// A service that keeps the latency from its gateway current while links fail and recover.
import { Graph, sssp } from 'monopath';

const network = await Graph.fromEdges(
  [
    ['gateway', 'north', 4],
    ['gateway', 'south', 7],
    ['north', 'storage', 3],
    ['south', 'storage', 5],
  ],
  { directed: false },
);
const latency = await network.watch(sssp, { source: 'gateway' });

const events = {
  'at first': {},
  'north loses its storage link': { remove: [['north', 'storage']] },
  'the south link gets faster': { remove: [['gateway', 'south']], add: [['gateway', 'south', 2]] },
  'south fails too': { remove: [['south', 'storage']] },
  'a relay comes up': { add: [['north', 'relay', 1], ['relay', 'storage', 1]] }, // prettier-ignore
};

for (const [event, change] of Object.entries(events)) {
  await network.update(change);
  const route = latency.result.pathTo('storage');
  console.log(
    `${event}: ${route ? `${latency.result.get('storage')} ms by ${route.join(' → ')}` : 'no route'}`,
  );
}
network.close();
