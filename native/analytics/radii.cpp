// Sixty-four searches at once, a bit for each, as in Ligra's Radii (Shun and Blelloch, 2013). The last round
// in which a vertex gains a bit is its most hops from those sources.
#include <utility>

#include "analytics/analytics.hpp"
#include "graph/assemble.hpp"
#include "graph/neighbours.hpp"

namespace monopath {
namespace {

void raise(double& radius, double hops) { radius = radius < kUnreached ? std::max(radius, hops) : hops; }

class Searches {
 public:
  Searches(const Run& run, const Edges& edges, std::span<const Vertex> sources)
      : run_(run),
        edges_(edges),
        all_(~uint64_t{0} >> (64 - sources.size())),
        seen_(edges.vertexCount(), 0),
        fresh_(edges.vertexCount(), 0),
        offered_(edges.vertexCount(), 0) {
    for (size_t i = 0; i < sources.size(); ++i) offered_[sources[i]] |= uint64_t{1} << i;
  }

  // Takes in the bits that were offered. Returns the number of arcs that leave the vertices that gained one.
  Arc settle(double hops, double* radii) const {
    return parallelSum<Arc>(run_, seen_.size(), [&](size_t v) -> Arc {
      fresh_[v] = std::exchange(offered_[v], 0) & ~seen_[v];
      if (fresh_[v] == 0) return 0;
      seen_[v] |= fresh_[v];
      raise(radii[v], hops);
      return edges_.out.degree(v);
    });
  }

  // Each returns the number of arcs that it read.
  Arc push() const {
    const auto pushOne = [&](size_t v) -> Arc {
      if (fresh_[v] == 0) return 0;
      for (const Vertex head : farEnds(edges_.out, v)) {
        if (fresh_[v] & ~seen_[head]) __atomic_fetch_or(&offered_[head], fresh_[v], __ATOMIC_RELAXED);
      }
      return edges_.out.degree(v);
    };
    return parallelSum<Arc>(run_, seen_.size(), pushOne, kListGrain);
  }

  Arc pull() const {
    const auto pullOne = [&](size_t v) {
      const std::span tails = farEnds(edges_.in, v);
      uint64_t bits = seen_[v];
      Arc read = 0;
      while (read < tails.size() && bits != all_) bits |= fresh_[tails[read++]];
      offered_[v] = bits;
      return read;
    };
    return parallelSum<Arc>(run_, seen_.size(), pullOne, kListGrain);
  }

 private:
  const Run& run_;
  const Edges& edges_;
  uint64_t all_;
  Array<uint64_t> seen_, fresh_, offered_;
};

}  // namespace

void keepFarthest(const Run& run, const Values& radii, const Values& hops) {
  parallelEach(run, radii.size(), [&](size_t v) {
    if (hops[v] < kUnreached) raise(radii.costs<double>()[v], hops[v]);
  });
}

Effort spreadRadii(Run& run, const Edges& edges, std::span<const Vertex> sources, const Values& radii) {
  Effort effort;
  for (size_t done = 0; done < sources.size(); done += 64) {
    run.report("searching", done, sources.size());
    const Searches searches(run, edges, sources.subspan(done, std::min<size_t>(64, sources.size() - done)));
    for (double hops = 0; const Arc arcs = searches.settle(hops, radii.costs<double>()); ++hops) {
      effort.edges += arcs > edges.out.arcCount / 8 ? searches.pull() : searches.push();
      ++effort.rounds;
    }
  }
  return effort;
}

}  // namespace monopath
