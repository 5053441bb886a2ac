#pragma once

#include "graph/edges.hpp"

namespace monopath {

// A walk as its user reads it.
struct Path {
  // From the source on: one more than there are edges.
  std::vector<uint32_t> indices;
  // Edge after edge, its cell in every column.
  std::vector<double> cells;

  void addEdge(const Adjacency& adjacency, Arc arc) {
    for (const Cells& column : adjacency.cells) cells.push_back(column[arc]);
  }

  // For a walk that was collected from its end.
  void reverse(size_t columns) {
    std::ranges::reverse(indices);
    std::ranges::reverse(cells);
    for (auto row = cells.begin(); row != cells.end(); row += columns) std::reverse(row, row + columns);
  }
};

}  // namespace monopath
