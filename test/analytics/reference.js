/** The whole-graph algorithms as their definitions read. Each gives values in the order of `model.ids`. */
import { arcsOf } from '../sums/reference.js';

function listsOf(model, arcs) {
  const lists = new Map(model.ids.map((id) => [id, []]));
  for (const { from, to } of arcs) lists.get(from).push(to);
  return lists;
}

function search(model, source) {
  const heads = listsOf(model, arcsOf(model));
  const found = new Map([[source, { hops: 0, paths: 1, dependency: 0, parents: [] }]]);
  for (const [id, tail] of found) {
    for (const to of heads.get(id)) {
      if (!found.has(to)) found.set(to, { hops: tail.hops + 1, paths: 0, dependency: 0, parents: [] });
      const head = found.get(to);
      if (head.hops !== tail.hops + 1) continue;
      head.paths += tail.paths;
      head.parents.push(tail);
    }
  }
  for (const { parents, paths, dependency } of [...found.values()].reverse())
    for (const parent of parents) parent.dependency += (parent.paths / paths) * (1 + dependency);
  found.get(source).dependency = 0;
  return found;
}

function overSources(model, sources, unreached, combine) {
  const searches = sources.map((source) => search(model, source));
  return model.ids.map((id) => {
    const found = searches.flatMap((each) => each.get(id) ?? []);
    return found.length > 0 ? combine(found) : unreached;
  });
}

export const references = {
  pathCount: (model, sources) => overSources(model, sources, 0, ([{ paths }]) => paths),
  betweenness: (model, sources) =>
    overSources(model, sources, 0, (found) => found.reduce((sum, { dependency }) => sum + dependency, 0)),
  radii: (model, sources) =>
    overSources(model, sources, Infinity, (found) => Math.max(...found.map(({ hops }) => hops))),
};

export function neighboursOf(model) {
  const back = model.directed ? model.edges.map(({ from, to }) => ({ from: to, to: from })) : [];
  return listsOf(model, [...arcsOf(model), ...back]);
}

export function propagateLabels(model, rounds) {
  const neighbours = neighboursOf(model);
  let labels = new Map(model.ids.map((id, index) => [id, index]));
  const commonest = (id) => {
    const votes = new Map();
    for (const other of neighbours.get(id))
      votes.set(labels.get(other), (votes.get(labels.get(other)) ?? 0) + 1);
    return [...votes].sort(([a, forA], [b, forB]) => forB - forA || a - b)[0]?.[0] ?? labels.get(id);
  };
  for (let round = 0; round < rounds; round++) labels = new Map(model.ids.map((id) => [id, commonest(id)]));
  return [...labels.values()];
}

/** The edges whose ends differ but have the same colour. */
export const clashes = ({ edges }, colors) =>
  edges.filter(({ from, to }) => from !== to && colors.get(from) === colors.get(to));
