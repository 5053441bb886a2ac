import { type Algorithm, defineAlgorithm, pagerank, sssp, wcc } from '../../dsl/index.js';

const common = { name: 'rule', source: 0, unreached: Infinity } as const;

const truck = defineAlgorithm({
  ...common,
  select: 'min',
  params: { height: 4 },
  propagate: (km, edge, p) => (edge.height >= p.height ? km + edge.km : Infinity),
  reuse: (a, b) => a + b,
  prune: (km, best) => km >= best,
});

const trip = defineAlgorithm({
  ...common,
  select: Math.min,
  params: { boarding: 20 },
  propagate(time, edge: { minutes: number; kind: 'road' | 'ferry' }, p) {
    // @ts-expect-error Only the annotated columns exist.
    void edge.hours;
    // @ts-expect-error Only the declared params exist.
    void p.bording;
    return time + edge.minutes + (edge.kind === 'ferry' ? p.boarding : 0);
  },
});

const labels = defineAlgorithm({
  name: 'labels',
  select: 'max',
  start: (vertex) => vertex.degree,
  propagate: (label) => label,
});

const rank = defineAlgorithm({
  name: 'rank',
  select: 'sum',
  params: { damping: 0.85 },
  start: ({ seed }, p) => (1 - p.damping) * seed,
  propagate: (value, _, p, tail) => (p.damping * value) / tail.degree,
});

const derived = [
  defineAlgorithm({ ...sssp, name: 'renamed' }),
  defineAlgorithm({ ...sssp, name: 'tolls', propagate: (paid, edge) => paid + edge.toll, prune: undefined }),
  defineAlgorithm({ ...truck, propagate: (km, edge, p) => km + edge.km * p.height, reuse: (a, b) => a + b }),
  defineAlgorithm({ ...sssp, params: { fee: 2 }, propagate: (paid, _, p) => paid + p.fee }),
  defineAlgorithm({ ...wcc, select: Math.max, unreached: -Infinity, start: (vertex) => vertex.degree }),
  defineAlgorithm({ ...trip, propagate: (time, edge: { ferry: boolean }) => time + (edge.ferry ? 9 : 1) }),
  defineAlgorithm({ ...pagerank, tolerance: 1e-9 }),
  defineAlgorithm({ ...pagerank, propagate: (value, _, p, tail) => (p.damping * value) / tail.degree }),
];

// @ts-expect-error A rule with a source needs `unreached`.
defineAlgorithm({ name: 'rule', source: 0, select: 'min', propagate: (value) => value });
// @ts-expect-error A name is text.
defineAlgorithm({ ...sssp, name: 7 });

export const height: number = truck.params.height;
export const all: Algorithm[] = [truck, trip, labels, rank, sssp, ...derived];
