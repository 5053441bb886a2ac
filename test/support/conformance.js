import { describe, test } from 'vitest';
import { graphOf, randomModel } from './graphs.js';
import { seeded } from './random.js';
import { cases } from './rules.js';
import { expectPath, expectValues, solve } from './solver.js';

/** Holds one random query against the plain solver: all values, some paths, and sometimes a limit. */
export async function expectExactQuery(random, graph, model, algorithm, options, note) {
  const source = algorithm.start
    ? undefined
    : random.chance(0.7)
      ? random.pick(model.edges).from
      : random.pick(model.ids);
  const reached = [...solve(model, algorithm, { source }).values()].filter(Number.isFinite);
  // A limit on a rounded value could fall either side of it.
  const limit = random.chance(0.3) && reached.every(Number.isInteger) ? random.pick(reached) : undefined;

  const result = await graph.query(algorithm, { source, limit, ...options });
  expectValues(result, solve(model, algorithm, { source, limit }), note);
  for (const target of source === undefined ? [] : [source, random.pick(model.ids), random.pick(model.ids)]) {
    const found = { value: result.get(target), path: result.pathTo(target), edges: result.edgesTo(target) };
    expectPath(model, algorithm, { source, target }, found, note);
  }
  return result;
}

/** The suite that every way of running a query must pass. `options` go to graph.query, after any `prepare`. */
export function conformance(options, { accepts = () => true, seeds = 12, size, prepare } = {}) {
  describe(JSON.stringify({ ...options, prepare }), () => {
    for (const { title, algorithm, cells, directed } of cases.filter(({ algorithm }) => accepts(algorithm))) {
      test(title, async () => {
        for (let seed = 0; seed < seeds; seed++) {
          const random = seeded(seed);
          const model = randomModel(random, { cells, directed, size });
          const graph = await graphOf(model);
          if (prepare) await graph.prepare(algorithm, prepare);
          for (let query = 0; query < 2; query++) {
            await expectExactQuery(random, graph, model, algorithm, options, `seed ${seed}`);
          }
          graph.close();
        }
      });
    }
  });
}
