#include "graph/layouts.hpp"
#include "graph/neighbours.hpp"
#include "graph/numbering.hpp"
#include "order/order.hpp"
#include "support/parallel.hpp"

namespace monopath {
namespace {

Array<Vertex> orderBy(Run& run, const Edges& edges, Ordering ordering) {
  if (ordering == Ordering::GoGraph) return goGraphOrder(run, edges);
  if (ordering == Ordering::Locality) return localityOrder(run, edges);
  const Array<Arc> degrees(edges.vertexCount());
  parallelEach(run, degrees.size(), [&](size_t v) { degrees[v] = endsAt(edges, v); });
  return degreeOrder(degrees);
}

}  // namespace

Graph reorder(Run& run, const Graph& graph, Ordering ordering) {
  const Array<Vertex> renamed = orderBy(run, graph.edges, ordering);
  Graph ordered = graph;
  ordered.edges = renumber(run, graph.edges, renamed);
  ordered.vertexOf = Array<Vertex>(graph.vertexCount());
  parallelEach(run, graph.vertexCount(),
               [&](size_t index) { ordered.vertexOf[index] = renamed[graph.vertexOf[index]]; });
  ordered.indexOf = inverse(run, ordered.vertexOf);
  return ordered;
}

}  // namespace monopath
