#pragma once

#include "kernels/path_table.hpp"
#include "support/array.hpp"
#include "support/error.hpp"
#include "support/run.hpp"

namespace monopath {

// How costs are stored. Narrow lanes halve the memory that a query reads at random.
enum class Lane : uint8_t { F32, F64 };

// Calls visit(Cost{}) with the C++ type of a lane.
template <class Visit>
decltype(auto) withCostType(Lane lane, Visit&& visit) {
  return lane == Lane::F32 ? visit(float{}) : visit(double{});
}

[[noreturn]] inline void throwOverflow() {
  throw Error(Code::Overflow, "A value does not fit a 32-bit lane.");
}

// A cost as its lane stores it.
template <class Cost>
Cost narrow(double cost) {
  if (overflows<Cost>(cost)) throwOverflow();
  return Cost(cost);
}

// A cost for each vertex. Copies share the memory.
struct Values {
  Lane lane = Lane::F64;
  Array<uint8_t> memory;

  Values() = default;
  // Uninitialised.
  Values(Lane lane, Vertex count) : lane(lane), memory(count * costBytes()) {}
  static Values unreached(const Run& run, Lane lane, Vertex count);

  // A copy of its own, in any lane that holds the costs.
  Values copy(const Run& run, Lane newLane) const;

  template <class Cost>
  Cost* costs() const {
    return reinterpret_cast<Cost*>(memory.data());
  }
  double operator[](Vertex v) const { return lane == Lane::F32 ? costs<float>()[v] : costs<double>()[v]; }
  void set(Vertex v, double cost) const {
    withCostType(lane, [&]<class Cost>(Cost) { costs<Cost>()[v] = narrow<Cost>(cost); });
  }

  Vertex size() const { return Vertex(memory.size() / costBytes()); }
  size_t costBytes() const { return lane == Lane::F32 ? sizeof(float) : sizeof(double); }
  size_t bytes() const { return memory.bytes(); }
};

}  // namespace monopath
