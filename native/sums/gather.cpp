// Each vertex pulls from its incoming edges, so no sum needs an atomic. In place, this is Gauss-Seidel
// iteration in the order of the vertices' numbers.
#include <numeric>

#include "graph/assemble.hpp"
#include "sums/sum.hpp"

namespace monopath {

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

Effort gather(const Run& run, const Sum& sum, const Edges& edges, bool inPlace) {
  const Adjacency& in = edges.in;
  const SumRound round = sum.round(in.cells);
  const Incoming lists{in.begin.data(), in.end.data(), in.heads.data()};
  const size_t count = in.vertexCount();
  const size_t grain = in.arcCount < kLightGrain ? count + 1 : std::clamp<size_t>(count / 1024, 64, 1024);
  parallelFor(run, count, grain, [&](size_t first, size_t last, int) {
    sum.rule().table().gather(round, lists, first, last, inPlace);
  });
  return {in.arcCount, 1};
}

}  // namespace monopath
