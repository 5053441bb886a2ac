// Turns arcs, given in any order, into sorted adjacency lists. Every layout is made this way.
#pragma once

#include <cstring>

#include "graph/edges.hpp"
#include "support/parallel.hpp"

namespace monopath {

// A grain for loops over vertices that read each one's whole list.
inline constexpr size_t kListGrain = 256;

// Sorts each list in place by the column, and by head among equals.
void sortLists(const Run& run, Adjacency& adjacency, int column);

// Turns counts into the offsets at which each starts. The last entry holds no count and becomes the total.
void countsToOffsets(const Array<Arc>& counts);

// Room for the arcs of `offsets`, with columns stored like `like`.
Adjacency allocateAdjacency(const Array<Arc>& offsets, const std::vector<Cells>& like);

inline void copyRow(const std::vector<Cells>& from, size_t row, const std::vector<Cells>& to, size_t arc) {
  for (size_t column = 0; column < to.size(); ++column) {
    withCellType(to[column].storage, [&]<class Cell>(Cell) {
      if constexpr (!std::is_same_v<Cell, Ones>) {
        std::memcpy(&to[column].memory[arc * sizeof(Cell)], &from[column].memory[row * sizeof(Cell)],
                    sizeof(Cell));
      }
    });
  }
}

// `arcs(emit)` is called twice, and must both times call emit(tail, head, cells, row) for every arc, from any
// thread. The arc's columns are copied from `row` of `cells`, which are stored like `like`.
template <class Arcs>
Adjacency assemble(const Run& run, Vertex vertexCount, const std::vector<Cells>& like, int sortedBy,
                   Arcs&& arcs) {
  const Array<Arc> offsets(size_t{vertexCount} + 1, 0);
  arcs([&](Vertex tail, Vertex, const std::vector<Cells>&, size_t) {
    __atomic_fetch_add(&offsets[tail], 1, __ATOMIC_RELAXED);
  });
  countsToOffsets(offsets);

  Adjacency adjacency = allocateAdjacency(offsets, like);
  const auto cursors = Array<Arc>::copyOf(offsets);
  arcs([&](Vertex tail, Vertex head, const std::vector<Cells>& cells, size_t row) {
    const Arc arc = __atomic_fetch_add(&cursors[tail], 1, __ATOMIC_RELAXED);
    adjacency.heads[arc] = head;
    copyRow(cells, row, adjacency.cells, arc);
  });
  sortLists(run, adjacency, sortedBy);
  return adjacency;
}

// Calls visit(tail, head, arc) for every arc, in parallel.
template <class Visit>
void forEachArc(const Run& run, const Adjacency& adjacency, Visit&& visit) {
  const auto visitList = [&](size_t v) {
    for (Arc arc = adjacency.begin[v]; arc < adjacency.end[v]; ++arc)
      visit(Vertex(v), adjacency.heads[arc], arc);
  };
  parallelEach(run, adjacency.vertexCount(), visitList, kListGrain);
}

}  // namespace monopath
