#pragma once

#include "graph/edges.hpp"
#include "support/run.hpp"

namespace monopath::device {

struct SplitLists {
  // The new vertices follow the graph's own, so an arc is one of a tree exactly when its head is new.
  Adjacency lists;
  // For each new vertex, the one that it was split from. They ascend.
  Array<Vertex> owners;
};

// Tigr's uniform-degree tree (Nodehi Sabet, Qiu and Zhao, 2018): no vertex keeps more than `bound` arcs.
SplitLists splitPhysically(const Run& run, const Adjacency& lists, unsigned bound);

// No graph of `arcs` arcs gains more vertices than this.
inline Arc mostSplitVertices(Arc arcs, unsigned bound) { return arcs / (bound - 1); }

}  // namespace monopath::device
