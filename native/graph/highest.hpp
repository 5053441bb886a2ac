#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "kernels/types.hpp"

namespace monopath {

// Up to `count` vertices with a score above zero, the highest first.
template <class Score>
std::vector<Vertex> highest(Vertex vertexCount, size_t count, Score&& score) {
  const auto higher = [&](Vertex a, Vertex b) { return std::pair(score(a), b) > std::pair(score(b), a); };
  std::vector<Vertex> best;  // A heap, with the lowest on top.
  for (Vertex v = 0; v < vertexCount && count > 0; ++v) {
    if (!(score(v) > 0)) continue;
    if (best.size() == count) {
      if (!higher(v, best.front())) continue;
      std::ranges::pop_heap(best, higher);
      best.pop_back();
    }
    best.push_back(v);
    std::ranges::push_heap(best, higher);
  }
  std::ranges::sort_heap(best, higher);
  return best;
}

}  // namespace monopath
