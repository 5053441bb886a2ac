#include "engine/start.hpp"

#include <cmath>

#include "support/parallel.hpp"

namespace monopath {

Values startAt(const Run& run, const Rule& rule, std::span<const Vertex> sources) {
  const Values values = Values::unreached(run, rule.lane, rule.indexOf.size());
  for (const Vertex source : sources) values.set(source, rule.sourceCost);
  return values;
}

Values startEverywhere(const Run& run, const Rule& rule, const Graph& graph, bool readsTotalWeight) {
  const Adjacency& out = graph.edges.out;
  const Slots slots = rule.lists(out).slots;
  const Vertex count = graph.vertexCount();
  const Values values(rule.lane, count);
  parallelEach(run, count, [&, start = rule.functions().start](size_t v) {
    const double cost =
        start(slots, graph.indexOf[v], out.degree(v), readsTotalWeight ? totalWeight(graph, v) : 0, count);
    if (std::isnan(cost)) {
      throw Error(Code::Algorithm, rule.wording.name + ": start gave NaN for the vertex " + rule.quote(v) +
                                       ". Return a number, or the unreached value.");
    }
    values.set(v, cost);
  });
  return values;
}

double totalWeight(const Graph& graph, Vertex v) {
  const Adjacency& out = graph.edges.out;
  if (graph.schema.weight == kNoColumn) return out.degree(v);
  double total = 0;
  for (Arc arc = out.begin[v]; arc < out.end[v]; ++arc) total += out.cells[graph.schema.weight][arc];
  return total;
}

}  // namespace monopath
