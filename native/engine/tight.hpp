// Comparisons of costs that allow for the order of rounding.
#pragma once

#include <cmath>

#include "engine/rule.hpp"

namespace monopath {

// Equal, or under a rule that rounds, apart by no more than this share of `b`.
inline bool areClose(const Laws& laws, double a, double b, double share) {
  return a == b || (!laws.exact && std::isfinite(b) && std::abs(a - b) <= share * std::abs(b));
}

// Whether an arc's offer gives its head exactly the head's cost. One that came through `reuse` was rounded in
// another order than its path's.
inline bool isTight(const Laws& laws, double offer, double cost) {
  return offer < kUnreached && areClose(laws, offer, cost, 1e-13);
}

// What a detour must cost less than, to beat an edge that is worth `alone`. One that wins only by rounding
// could be the edge itself.
inline double costToBeat(const Laws& laws, double alone) {
  return laws.exact || !std::isfinite(alone) ? alone : alone - 1e-10 * std::abs(alone);
}

}  // namespace monopath
