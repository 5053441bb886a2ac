#pragma once

#include <vector>

#include "graph/column.hpp"
#include "graph/ids.hpp"

namespace monopath {

// Edges as they were given, a row each: what readers and generators make, and a Graph is built from.
struct EdgeTable {
  Ids ids;
  bool directed = true;
  // Indices in `ids`.
  Array<uint32_t> from, to;
  Schema schema;
  // One for each column of the schema, in its narrowest storage.
  std::vector<Cells> cells;

  size_t edgeCount() const { return from.size(); }
  size_t bytes() const {
    size_t total = ids.bytes() + from.bytes() + to.bytes();
    for (const Cells& column : cells) total += column.memory.bytes();
    return total;
  }
};

}  // namespace monopath
