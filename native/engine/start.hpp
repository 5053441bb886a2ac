// The costs that a query starts from.
#pragma once

#include "engine/rule.hpp"

namespace monopath {

// Only the sources are reached.
Values startAt(const Run& run, const Rule& rule, std::span<const Vertex> sources);

// Every vertex holds what the rule's `start` gives it. Total weights are summed only if it reads them.
Values startEverywhere(const Run& run, const Rule& rule, const Graph& graph, bool readsTotalWeight);

// The sum of edge.weight over the edges that leave a vertex.
double totalWeight(const Graph& graph, Vertex v);

}  // namespace monopath
