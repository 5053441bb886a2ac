#pragma once

#include <array>

#include "kernels/atomic.hpp"
#include "kernels/types.hpp"
#include "support/array.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

namespace monopath {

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

  // Gives every vertex the lowest cost in its tree.
  template <class Cost>
  void spreadLowest(const Run& run, Cost* costs) const {
    parallelEach(run, parents_.size(), [&](size_t v) { lowerTo(costs[root(v)], loadRelaxed(costs[v])); });
    parallelEach(run, parents_.size(), [&](size_t v) {
      if (const Vertex top = root(v); top != v) costs[v] = costs[top];
    });
  }

 private:
  Array<Vertex> parents_;
};

}  // namespace monopath
