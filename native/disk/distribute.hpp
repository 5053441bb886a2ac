#pragma once

#include <functional>

#include "graph/edge_table.hpp"
#include "io/grid/grid.hpp"
#include "support/run.hpp"

namespace monopath::disk {

// Shows a visitor all edges, a table at a time, as often as it is called. The visitor may change the table.
using Tables = std::function<void(const char* phase, const std::function<void(EdgeTable&)>& visit)>;

// Sorts edges into a grid within the budget. The tables' ends are vertices, and `offsets` says where the list
// of each would start. A symmetric grid gets both arcs of each edge.
std::shared_ptr<io::Grid> distribute(Run& run, const io::GridFacts& facts, Array<Arc> offsets,
                                     const Tables& tables);

}  // namespace monopath::disk
