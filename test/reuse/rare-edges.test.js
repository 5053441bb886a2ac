import { expect, test } from 'vitest';
import { defineAlgorithm, Graph } from '../../ts/index.js';
import { saved } from '../disk/helpers.js';

test.each([{}, { memory: '64MiB' }])(
  'a reuse that only one rare kind of edge refutes is caught: %j',
  async (place) => {
    const hourlyFerry = defineAlgorithm({
      name: 'hourly-ferry',
      source: 0,
      unreached: Infinity,
      select: 'min',
      propagate: (time, { kind, minutes }) => (kind === 'ferry' ? Math.ceil(time / 60) * 60 : time) + minutes,
      reuse: (a, b) => a + b,
    });
    const kindOf = (i) => (i === 700 ? 'ferry' : i < 1000 ? 'road' : 'tunnel');
    const edges = Array.from({ length: 3000 }, (_, i) => ({
      from: i,
      to: i + 1,
      minutes: 7,
      kind: kindOf(i),
    }));
    const graph = await Graph.load(await saved(await Graph.fromEdges(edges)), place);
    const options = { source: 690, kernel: 'interpreted' };

    await expect(graph.query(hourlyFerry, { ...options, mode: 'vrgq' })).rejects.toThrow(/reuse .*ferry/s);
    expect((await graph.between(hourlyFerry, { ...options, target: 702 })).value).toBe(134);
  },
);
