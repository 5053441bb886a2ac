#pragma once

#include "graph/edge_table.hpp"
#include "support/run.hpp"

namespace monopath {

enum class Topology { Kronecker, Uniform, Grid };

// The same recipe gives the same edges on any machine and any number of threads.
struct Recipe {
  Topology topology = Topology::Kronecker;
  // Kronecker and uniform graphs have 2^scale vertices and `edgeFactor` times as many edges.
  int scale = 0;
  uint32_t edgeFactor = 0;
  uint32_t rows = 0, columns = 0;
  // Weights are whole and uniform in 1..maxWeight; 0 leaves them out.
  int32_t maxWeight = 0;
  bool directed = false;
  uint64_t seed = 0;
};

EdgeTable generate(Run& run, const Recipe& recipe);

}  // namespace monopath
