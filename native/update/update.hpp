#pragma once

#include "graph/graph.hpp"
#include "update/change.hpp"

namespace monopath {

struct Update {
  Graph graph;
  Change change;
};

// The graph without every edge between the pairs of indices in `removals`, and then with the edges and ids of
// `additions`, whose columns must begin with the graph's. `graph` stays as it is.
Update updateGraph(const Run& run, const Graph& graph, const EdgeTable& additions,
                   std::span<const uint32_t> removals);

}  // namespace monopath
