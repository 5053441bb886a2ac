#include "graph/degrees.hpp"

#include "graph/assemble.hpp"
#include "graph/neighbours.hpp"

namespace monopath {
namespace {

DegreeRange rangeOf(const Array<double>& degrees) {
  if (degrees.empty()) return {};
  double* const middle = degrees.begin() + degrees.size() / 2;
  std::ranges::nth_element(degrees, middle);
  return {std::ranges::min(degrees), *middle, std::ranges::max(degrees)};
}

}  // namespace

Tails measureTails(const Run& run, const Adjacency& out, int weightColumn) {
  const Array<double> degrees(out.vertexCount());
  parallelEach(run, degrees.size(), [&](size_t v) { degrees[v] = out.degree(v); });
  if (weightColumn == kNoColumn) return {degrees, degrees};

  const Array<double> totals(out.vertexCount());
  const Cells& weights = out.cells.at(weightColumn);
  withCellType(weights.storage, [&]<class Cell>(Cell) {
    const auto addUp = [&, cells = weights.memory.data()](size_t v) {
      double total = 0;
      for (Arc arc = out.begin[v]; arc < out.end[v]; ++arc) total += cell<Cell>(cells, arc);
      totals[v] = total;
    };
    parallelEach(run, totals.size(), addUp, kListGrain);
  });
  return {degrees, totals};
}

uint64_t countLoops(const Run& run, const Adjacency& lists) {
  const auto loopsAt = [&](size_t v) { return std::ranges::count(farEnds(lists, v), Vertex(v)); };
  return parallelSum<uint64_t>(run, lists.vertexCount(), loopsAt, kListGrain);
}

DegreeSummary summariseDegrees(const Run& run, const Array<double>& out, const Array<double>& in,
                               uint64_t loops) {
  const auto isolated = parallelSum<uint64_t>(run, out.size(), [&](size_t v) { return out[v] + in[v] == 0; });
  return {rangeOf(out), rangeOf(in), isolated, loops};
}

DegreeSummary summariseDegrees(const Run& run, const Edges& edges) {
  const Array<double> out = measureTails(run, edges.out, kNoColumn).degrees;
  const Array<double> in = edges.symmetric() ? out : measureTails(run, edges.in, kNoColumn).degrees;
  return summariseDegrees(run, out, in, countLoops(run, edges.out));
}

}  // namespace monopath
