// From adjacency lists to a grid and back, so that a file of either kind can be loaded either way.
#pragma once

#include "io/grid/grid.hpp"
#include "support/run.hpp"

namespace monopath::io {

// An adjacency whose arcs are in a file, and have not been checked.
struct StoredLists {
  Array<Arc> offsets;
  Extent heads;
  std::vector<Extent> cells;
};

std::shared_ptr<Grid> gridOf(Run& run, const GridFacts& facts, const StoredLists& lists);

// All of a grid in memory.
Edges listsOf(Run& run, const Grid& grid);

}  // namespace monopath::io
