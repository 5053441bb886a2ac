// The validation graphs of LDBC Graphalytics, by that benchmark's rules of comparison.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bfs, communities, Graph, pagerank, sssp, wcc } from '../../ts/index.js';
import { dataFile, hasData } from '../support/data.js';

const read = (path) => readFileSync(dataFile(`graphalytics/${path}`), 'utf8');

const exactly = (actual, expected) => expect(actual).toEqual(expected);

function withinEpsilon(actual, expected) {
  const near = (value, index) =>
    value === expected[index] || Math.abs(value - expected[index]) <= 1e-4 * expected[index];
  expect(actual.filter((value, index) => !near(value, index))).toEqual([]);
}

/** The same groups, whatever they are called. */
function equivalently(actual, expected) {
  const groups = (labels) => labels.map((label) => labels.indexOf(label));
  exactly(groups(actual), groups(expected));
}

const workloads = {
  bfs: { algorithm: bfs, compare: exactly, options: (get) => ({ source: get('bfs.source-vertex') }) },
  sssp: {
    algorithm: sssp,
    compare: withinEpsilon,
    options: (get) => ({ source: get('sssp.source-vertex') }),
  },
  wcc: { algorithm: wcc, compare: equivalently, options: () => ({}) },
  pr: {
    algorithm: pagerank,
    compare: withinEpsilon,
    options: (get) => ({
      params: { damping: get('pr.damping-factor'), iterations: get('pr.num-iterations') },
    }),
  },
  cdlp: {
    algorithm: communities,
    compare: (actual, expected, ids) =>
      exactly(
        actual.map((index) => ids[index]),
        expected,
      ),
    options: (get) => ({ params: { iterations: get('cdlp.max-iterations') } }),
  },
};

/** The benchmark writes an unreached vertex as the greatest 64-bit integer, or as Infinity. */
function expectedIn(path, ids) {
  const rows = read(path)
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const values = new Map(rows.map(([id, value]) => [id, value >= 2 ** 63 ? Infinity : value]));
  expect(values.size).toBe(ids.length);
  return Array.from(ids, (id) => values.get(id));
}

describe.skipIf(!hasData).each(Object.keys(workloads))('%s', (name) => {
  const { algorithm, compare, options } = workloads[name];
  const cases = ['directed', 'undirected'].flatMap((way) => {
    const own = `${name}/${way.replace('ected', '')}`;
    const example = `example/example-${way}`;
    return [
      [`example-${way}`, `${example}.e`, `${example}-${name.toUpperCase()}`],
      [`test-${name}-${way}`, name === 'sssp' ? `${own}-input.e` : `${own}-input`, `${own}-output`],
    ];
  });

  test.each(cases)('%s', async (graphName, input, output) => {
    const properties = read(`properties/${graphName}.properties`);
    const get = (key) => JSON.parse(properties.split(`graph.${graphName}.${key} = `)[1].split('\n')[0]);
    const format = input.endsWith('.e') ? 'graphalytics' : 'adjacency';
    const directed = get('directed');
    const graph = await Graph.load(dataFile(`graphalytics/${input}`), { format, directed });
    const result = await graph.query(algorithm, options(get));
    compare([...result.toArray()], expectedIn(output, graph.ids), graph.ids);
  });
});
