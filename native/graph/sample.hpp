#pragma once

#include "graph/edges.hpp"
#include "support/run.hpp"

namespace monopath {

// Real edges to try a rule's laws on, each as its cells in `columns`: a seeded choice, and the edges that
// hold each column's least and greatest cell.
std::vector<std::vector<double>> sampleEdges(const Run& run, const Adjacency& lists,
                                             const std::vector<int>& columns);

}  // namespace monopath
