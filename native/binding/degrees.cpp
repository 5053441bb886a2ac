// What `monopath info` says of a graph's degrees.
#include "binding/module.hpp"
#include "graph/graph.hpp"
#include "support/parallel.hpp"

namespace monopath::binding {
namespace {

struct DegreeRange {
  Arc least = 0, median = 0, most = 0;
};

struct DegreeSummary {
  DegreeRange out, in;
  uint64_t isolated, loops;
};

DegreeRange rangeOf(Run& run, const Adjacency& lists) {
  const Array<Arc> degrees(lists.vertexCount());
  if (degrees.empty()) return {};
  parallelEach(run, degrees.size(), [&](size_t v) { degrees[v] = lists.degree(v); });
  Arc* const middle = degrees.begin() + degrees.size() / 2;
  std::ranges::nth_element(degrees, middle);
  return {std::ranges::min(degrees), *middle, std::ranges::max(degrees)};
}

DegreeSummary summariseDegrees(Run& run, std::shared_ptr<Graph> graph) {
  const Adjacency &out = graph->edges.out, &in = graph->edges.in;
  const auto isolated = [&](size_t v) { return out.degree(v) + in.degree(v) == 0; };
  const auto loops = [&](size_t v) {
    return std::count(out.heads.data() + out.begin[v], out.heads.data() + out.end[v], v);
  };
  return {rangeOf(run, out), rangeOf(run, in), parallelSum<uint64_t>(run, out.vertexCount(), isolated),
          parallelSum<uint64_t>(run, out.vertexCount(), loops, 1024)};
}

}  // namespace

MONOPATH_FIELDS(DegreeRange, FIELD(least), FIELD(median), FIELD(most));
MONOPATH_FIELDS(DegreeSummary, FIELD(out), FIELD(in), FIELD(isolated), FIELD(loops));

namespace {

const Module module([](Exports& exports) { exports.job("summariseDegrees", summariseDegrees); });

}  // namespace
}  // namespace monopath::binding
