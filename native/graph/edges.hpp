#pragma once

#include <vector>

#include "graph/column.hpp"

namespace monopath {

class ListArena;

// For each vertex, the list of arcs [begin[v], end[v]). Immutable once built; copies share the memory.
struct Adjacency {
  // Two views of one array of offsets when the lists lie back to back, which nothing may rely on.
  Array<Arc> begin, end;
  // The vertex at the far end of each arc.
  Array<Vertex> heads;
  // One for each column of the graph.
  std::vector<Cells> cells;
  // The sum of all degrees.
  Arc arcCount = 0;
  // Where an update can append. Arcs that it leaves in no list still hold a vertex and cells.
  std::shared_ptr<ListArena> arena = nullptr;

  // Lists that lie back to back: `offsets` has one entry more than there are vertices.
  void setOffsets(const Array<Arc>& offsets) {
    begin = offsets.slice(0, offsets.size() - 1);
    end = offsets.slice(1, offsets.size() - 1);
    arcCount = offsets[offsets.size() - 1];
  }

  Vertex vertexCount() const { return Vertex(begin.size()); }
  Arc degree(Vertex v) const { return end[v] - begin[v]; }
  size_t bytes() const {
    size_t total = begin.bytes() + heads.bytes();
    for (const Cells& column : cells) total += column.memory.bytes();
    return total;
  }
};

// What schedules are chosen by.
struct Shape {
  // Many hops across, like a road map or a mesh, so that frontiers stay small.
  bool deep = false;
  // A few vertices hold much of the edges.
  bool skewed = false;
};

// A set of edges over a graph's vertices, to be followed either way: all of the graph's, or an index's few.
struct Edges {
  Adjacency out, in;
  // Every list ascends by this column, or by head when there is none.
  int sortedBy = kNoColumn;
  Shape shape;

  // Each arc has a twin the other way, so `in` is `out`.
  bool symmetric() const { return in.heads.data() == out.heads.data(); }
  Edges reversed() const { return {in, out, sortedBy, shape}; }
  Vertex vertexCount() const { return out.vertexCount(); }
  size_t bytes() const { return out.bytes() + (symmetric() ? 0 : in.bytes()); }
};

}  // namespace monopath
