// What the engine can ask of a worsening rule for several sources at once. Each source has a lane in every
// vertex's row, so one read of an arc serves them all.
#pragma once

#include "kernels/path_table.hpp"

namespace monopath {

// One cache line: 16 floats or 8 doubles.
template <class Cost>
struct alignas(64) LaneRow {
  static constexpr int kWidth = 64 / sizeof(Cost);
  Cost lanes[kWidth];
};

// One thread's share of a round.
template <class Cost>
struct LaneRound {
  // Outgoing for a push, incoming for a pull.
  const Lists* lists;
  LaneRow<Cost>* rows;
  // Any cost that the rule may be given, to stand in for an unreached one.
  double sourceCost;
  // For a pull on sorted lists, or else null: in each lane, the lowest cost that is still to be passed on.
  const LaneRow<Cost>* floor;
  // Gets each vertex that improved in any lane; from a push, once for each time.
  Sink<Vertex>* improved;
  // Lowered to every cost that is stored.
  LaneRow<Cost>* lowest;
};

template <class Cost>
struct LaneDetour {
  LaneRow<Cost> toHub;
  const Cost* fromHub;
};

template <class Cost>
struct BatchTable {
  void (*push)(const LaneRound<Cost>&, const Vertex* vertices, Arc count, Tally&);
  void (*pull)(const LaneRound<Cost>&, Vertex first, Vertex last, Tally&);
  // Fills rows[first..last) with the best of the detours, and unreached where there is none.
  void (*viaHubs)(const Slots&, const LaneDetour<Cost>* detours, Arc count, LaneRow<Cost>* rows, Vertex first,
                  Vertex last, Tally&);
};

}  // namespace monopath
