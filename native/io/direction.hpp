#pragma once

#include <optional>

#include "graph/edge_table.hpp"
#include "support/run.hpp"

namespace monopath::io {

struct Direction {
  // What the user asked for.
  std::optional<bool> directed;
  // What the input says of the edges that do not speak for themselves.
  bool undirectedEdges = false;
};

// Makes the table undirected if that was asked for, or if nothing was and every edge is undirected. Otherwise
// each undirected edge gets a twin the other way, and their number is returned. In the column `marks`, if
// there is one, a cell of 1 or "undirected" says that its edge is; a column without a name is then removed.
uint64_t orient(Run& run, EdgeTable& table, Direction direction, int marks);

}  // namespace monopath::io
