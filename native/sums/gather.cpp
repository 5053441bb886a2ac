// Each vertex pulls from its incoming edges, so no sum needs an atomic. In place, this is Gauss-Seidel
// iteration in the order of the vertices' numbers.
#include <numeric>

#include "sums/sum.hpp"
#include "support/parallel.hpp"

namespace monopath {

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
