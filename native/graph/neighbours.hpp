#pragma once

#include "graph/edges.hpp"

namespace monopath {

inline std::span<const Vertex> farEnds(const Adjacency& lists, Vertex v) {
  return {lists.heads.data() + lists.begin[v], lists.degree(v)};
}

// The number of edges at a vertex, whichever way they point.
inline Arc endsAt(const Edges& edges, Vertex v) {
  return edges.out.degree(v) + (edges.symmetric() ? 0 : edges.in.degree(v));
}

// Calls visit(neighbour) once for each of them.
template <class Visit>
void forEachAdjacent(const Edges& edges, Vertex v, Visit&& visit) {
  for (const Vertex head : farEnds(edges.out, v)) visit(head);
  if (edges.symmetric()) return;
  for (const Vertex tail : farEnds(edges.in, v)) visit(tail);
}

}  // namespace monopath
