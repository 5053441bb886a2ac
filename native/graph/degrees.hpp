// What is counted over each vertex's edges. Counts are doubles, as rules read them and as ranks add them up.
#pragma once

#include "graph/edges.hpp"
#include "support/run.hpp"

namespace monopath {

// Of each vertex's edges out.
struct Tails {
  Array<double> degrees, totalWeights;

  size_t bytes() const { return degrees.bytes() + totalWeights.bytes(); }
};

// Without a weight column, every weight is 1.
Tails measureTails(const Run& run, const Adjacency& out, int weightColumn);

uint64_t countLoops(const Run& run, const Adjacency& lists);

struct DegreeRange {
  double least = 0, median = 0, most = 0;
};

struct DegreeSummary {
  DegreeRange out, in;
  uint64_t isolated, loops;
};

// Reorders the degrees. `in` may be `out`.
DegreeSummary summariseDegrees(const Run& run, const Array<double>& out, const Array<double>& in,
                               uint64_t loops);
DegreeSummary summariseDegrees(const Run& run, const Edges& edges);

}  // namespace monopath
