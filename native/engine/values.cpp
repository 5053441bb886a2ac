#include "engine/values.hpp"

#include "support/parallel.hpp"

namespace monopath {

Values Values::unreached(const Run& run, Lane lane, Vertex count) {
  const Values values(lane, count);
  withCostType(lane, [&]<class Cost>(Cost) {
    parallelFor(run, count, 1 << 19, [&](size_t begin, size_t end, int) {
      std::fill(values.costs<Cost>() + begin, values.costs<Cost>() + end, Cost(kUnreached));
    });
  });
  return values;
}

Values Values::copy(const Run& run, Lane newLane) const {
  const Values copy(newLane, size());
  withCostType(lane, [&]<class From>(From) {
    withCostType(newLane, [&]<class To>(To) {
      parallelEach(run, size(),
                   [from = costs<From>(), to = copy.costs<To>()](size_t v) { to[v] = narrow<To>(from[v]); });
    });
  });
  return copy;
}

}  // namespace monopath
