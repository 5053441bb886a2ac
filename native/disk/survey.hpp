// What a call may have to know of a grid's edges before it starts.
#pragma once

#include "disk/reader.hpp"
#include "engine/rule.hpp"
#include "sums/sum.hpp"

namespace monopath::disk {

struct DegreeRange {
  double least = 0, median = 0, most = 0;
};

struct DegreeSummary {
  DegreeRange out, in;
  uint64_t isolated, loops;
};

// As the functions of these names for edges in memory.
std::vector<std::vector<double>> sampleEdges(Run& run, const Grid& grid, const std::vector<int>& columns);
DegreeSummary summariseDegrees(Run& run, const std::shared_ptr<Grid>& grid);
uint64_t countEdges(Run& run, const Grid& grid);
Array<Vertex> busiestVertices(Run& run, const View& view, size_t count);
Array<Vertex> randomTails(Run& run, const Grid& grid, size_t count, uint64_t seed);
// Without `tails`, the rule must read neither degrees nor total weights.
Values startEverywhere(const Run& run, const Rule& rule, const Grid& grid, const Tails* tails);

}  // namespace monopath::disk
