#pragma once

#include "kernels/path_table.hpp"

namespace monopath {

// A task that never lapses, and pushes the newest cost that it finds.
template <class Cost>
Task<Cost> lastingTask(Vertex v) {
  return {v, 0, Cost(-kUnreached), Cost(-kUnreached)};
}

}  // namespace monopath
