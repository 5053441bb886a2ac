import { bfs, defineAlgorithm, reach, ssnp, sssp, sswp, viterbi, wcc } from '../../ts/index.js';

const weights = (least, most) => (random) => ({ weight: random.int(least, most) });
const fractions = (random) => ({ weight: random.chance(0.05) ? random.int(0, 1) : random.next() });
const shortest = { source: 0, unreached: Infinity, select: 'min' };

/**
 * Rules that every mode must get right, each with the columns it reads. `directed` is for those whose cells would
 * form a negative cycle on an undirected edge.
 */
export const cases = [
  { title: 'sssp', algorithm: sssp, cells: weights(1, 255) },
  { title: 'sssp with ties and zeros', algorithm: sssp, cells: weights(0, 2) },
  { title: 'sssp with fractions', algorithm: sssp, cells: fractions },
  { title: 'sssp without weights', algorithm: sssp, cells: () => ({}) },
  { title: 'sssp past a narrow lane', algorithm: sssp, cells: weights(2 ** 22, 2 ** 24) },
  { title: 'sssp past 32 bits', algorithm: sssp, cells: weights(2 ** 31, 2 ** 40) },
  {
    title: 'sssp with negative weights',
    algorithm: sssp,
    directed: true,
    // A difference of heights sums to zero round any cycle.
    cells: (random, from, to) => ({ weight: random.int(0, 9) + ((from * 7) % 31) - ((to * 7) % 31) }),
  },
  { title: 'bfs', algorithm: bfs, cells: weights(1, 9) },
  { title: 'sswp', algorithm: sswp, cells: weights(-5, 40) },
  { title: 'sswp with fractions', algorithm: sswp, cells: fractions },
  { title: 'ssnp', algorithm: ssnp, cells: weights(0, 1000) },
  { title: 'viterbi', algorithm: viterbi, cells: fractions },
  { title: 'reach', algorithm: reach, cells: () => ({}) },
  { title: 'wcc', algorithm: wcc, cells: weights(1, 9) },
  {
    title: 'a truck that must fit',
    cells: (random) => ({ height: random.int(3, 6), km: random.int(1, 200) }),
    algorithm: defineAlgorithm({
      ...shortest,
      name: 'truck',
      params: { height: 4 },
      propagate: (km, edge, p) => (edge.height >= p.height ? km + edge.km : Infinity),
      reuse: (a, b) => a + b,
      prune: (km, best) => km >= best,
    }),
  },
  {
    title: 'a timetable',
    cells(random) {
      const departs = random.int(0, 300);
      return { departs, arrives: departs + random.int(1, 30) };
    },
    algorithm: defineAlgorithm({
      ...shortest,
      name: 'timetable',
      propagate: (time, { departs, arrives }) => (time <= departs ? arrives : Infinity),
    }),
  },
  {
    title: 'refunds down to a floor',
    cells: (random) => ({ weight: random.chance(0.1) ? random.int(-6, -1) : random.int(0, 20) }),
    algorithm: defineAlgorithm({
      ...shortest,
      name: 'refund',
      source: 50,
      propagate: (paid, edge) => Math.max(0, paid + edge.weight),
    }),
  },
  {
    title: 'a lower value for a heavier edge',
    cells: weights(1, 100),
    algorithm: defineAlgorithm({
      ...shortest,
      name: 'transfer-time',
      propagate: (time, edge) => time + 1000 / edge.weight,
      reuse: (a, b) => a + b,
    }),
  },
  {
    title: 'a battery that runs out',
    cells: weights(1, 60),
    algorithm: defineAlgorithm({
      name: 'battery',
      source: 100,
      unreached: -1,
      select: Math.max,
      propagate: (charge, edge) => (charge >= edge.weight ? charge - edge.weight : -1),
    }),
  },
  {
    title: 'text and booleans, both ways',
    cells: (random) => ({
      weight: random.int(1, 30),
      kind: random.pick(['road', 'ferry']),
      open: random.chance(0.8),
    }),
    algorithm: defineAlgorithm({
      ...shortest,
      name: 'walker',
      follow: 'both',
      propagate: (time, edge) =>
        edge.open ? time + edge.weight * (edge.kind === 'ferry' ? 3 : 1) : Infinity,
      reuse: (a, b) => a + b,
    }),
  },
  {
    title: 'no source, along directed edges',
    cells: weights(0, 30),
    algorithm: defineAlgorithm({
      name: 'loudest',
      select: 'max',
      start: (vertex) => (vertex.index * 37) % 101,
      propagate: (level, edge) => level - edge.weight,
    }),
  },
];
