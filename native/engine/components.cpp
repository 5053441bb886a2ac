// A rule that passes costs on unchanged, along edges both ways, gives each component its lowest cost.
// Components are found as in Afforest (Sutton, Ben-Nun and Barak, 2018): joining each vertex to its first
// neighbours nearly always forms the giant component, whose members then need not read their other edges.
#include <array>

#include "engine/schedules.hpp"
#include "kernels/atomic.hpp"
#include "support/random.hpp"

namespace monopath {
namespace {

// A union-find that threads share. A parent is always lower than its child, so no race can close a cycle.
class Forest {
 public:
  explicit Forest(Vertex count) : parents_(count) {}

  void plant(Vertex v, Vertex parent) const { parents_[v] = parent; }

  Vertex root(Vertex v) const {
    for (Vertex parent; (parent = loadRelaxed(parents_[v])) != v;) {
      const Vertex above = loadRelaxed(parents_[parent]);
      if (above == parent) return parent;
      storeRelaxed(parents_[v], above);
      v = above;
    }
    return v;
  }

  void join(Vertex a, Vertex b) const {
    while ((a = root(a)) != (b = root(b))) {
      if (a < b) std::swap(a, b);
      if (__sync_bool_compare_and_swap(&parents_[a], a, b)) return;
    }
  }

  Vertex commonestRoot() const {
    std::array<Vertex, 65> sample;
    Random random(1);
    for (Vertex& drawn : sample) drawn = root(random.below(parents_.size()));
    return std::ranges::max(sample, {}, [&](Vertex drawn) { return std::ranges::count(sample, drawn); });
  }

 private:
  Array<Vertex> parents_;
};

}  // namespace

template <class Cost>
void relaxComponents(Relaxation<Cost>& relaxation) {
  constexpr size_t kGrain = 4096;
  const Run& run = relaxation.run;
  const Edges& edges = relaxation.edges;
  const Adjacency& out = edges.out;
  const Vertex count = edges.vertexCount();
  const Forest forest(count);

  // Hanging each vertex under a lower neighbour needs no atomics and no search for roots.
  const auto hang = [&](size_t v) {
    if (v + 24 < count) __builtin_prefetch(out.heads.data() + out.begin[v + 24]);
    Vertex parent = v;
    Arc arc = out.begin[v];
    for (const Arc last = std::min(out.end[v], arc + 4); arc < last && parent == v; ++arc) {
      parent = std::min(parent, out.heads[arc]);
    }
    forest.plant(v, parent);
    return arc - out.begin[v];
  };
  relaxation.countRound(parallelSum<Arc>(run, count, hang, kGrain));

  const auto joinList = [&](const Adjacency& lists, Vertex v, Arc most) {
    const Arc degree = std::min(lists.degree(v), most);
    for (Arc arc = lists.begin[v]; arc < lists.begin[v] + degree; ++arc) forest.join(v, lists.heads[arc]);
    return degree;
  };
  // An edge with one end outside the giant is read from that end; one with both inside changes nothing.
  const auto joinOutsiders = [&](Arc most) {
    const Vertex giant = forest.commonestRoot();
    const auto joinLists = [&](size_t v) -> Arc {
      if (forest.root(v) == forest.root(giant)) return 0;
      return joinList(out, v, most) + (edges.symmetric() ? 0 : joinList(edges.in, v, most));
    };
    relaxation.countRound(parallelSum<Arc>(run, count, joinLists, kGrain));
  };
  joinOutsiders(3);
  joinOutsiders(~Arc{0});

  Cost* const costs = relaxation.costs;
  parallelEach(run, count, [&](size_t v) { lowerTo(costs[forest.root(v)], loadRelaxed(costs[v])); });
  parallelEach(run, count, [&](size_t v) {
    if (const Vertex root = forest.root(v); root != v) costs[v] = costs[root];
  });
}

template void relaxComponents(Relaxation<float>&);
template void relaxComponents(Relaxation<double>&);

}  // namespace monopath
