import { type Algorithm, defineAlgorithm, sssp } from '../../dsl/index.js';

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

export const height: number = truck.params.height;
export const all: Algorithm[] = [truck, trip, labels, rank, sssp];
