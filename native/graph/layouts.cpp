#include "graph/layouts.hpp"

#include "graph/assemble.hpp"
#include "graph/degrees.hpp"

namespace monopath {
namespace {

// Assembles lists from what `place(tail, head, arc, put)` makes of each arc, by calling put(tail, head).
template <class Place>
Adjacency rearrange(const Run& run, const Adjacency& from, int column, Place&& place) {
  return assemble(run, from.vertexCount(), from.cells, column, [&](auto&& emit) {
    forEachArc(run, from, [&](Vertex tail, Vertex head, Arc arc) {
      place(tail, head, arc,
            [&](Vertex newTail, Vertex newHead) { emit(newTail, newHead, from.cells, arc); });
    });
  });
}

// Whether an earlier arc of the tail's list equals `arc` in everything. Sorting put any such arc next to it.
bool repeatsEarlier(const Adjacency& lists, int column, Vertex tail, Arc arc) {
  for (Arc other = arc; other-- > lists.begin[tail] && lists.heads[other] == lists.heads[arc];) {
    const auto alike = [&](const Cells& cells) {
      const size_t size = cellBytes(cells.storage);
      return size == 0 || std::memcmp(&cells.memory[other * size], &cells.memory[arc * size], size) == 0;
    };
    if (column != kNoColumn && !alike(lists.cells[column])) break;
    if (std::ranges::all_of(lists.cells, alike)) return true;
  }
  return false;
}

}  // namespace

Edges edgesFrom(const Run& run, const Adjacency& out, bool symmetric, int column, Shape shape) {
  const auto turn = [](Vertex tail, Vertex head, Arc, auto&& put) { put(head, tail); };
  return {out, symmetric ? out : rearrange(run, out, column, turn), column, shape};
}

Edges sortedBy(const Run& run, const Edges& edges, int column) {
  const Adjacency out =
      rearrange(run, edges.out, column, [](Vertex tail, Vertex head, Arc, auto&& put) { put(tail, head); });
  return edgesFrom(run, out, edges.symmetric(), column, edges.shape);
}

Edges bothWays(const Run& run, const Edges& edges) {
  if (edges.symmetric()) return edges;
  const Adjacency out =
      rearrange(run, edges.out, edges.sortedBy, [](Vertex tail, Vertex head, Arc, auto&& put) {
        put(tail, head);
        if (tail != head) put(head, tail);
      });
  return edgesFrom(run, out, true, edges.sortedBy, edges.shape);
}

Edges renumber(const Run& run, const Edges& edges, const Array<Vertex>& renamed) {
  const Adjacency out =
      rearrange(run, edges.out, edges.sortedBy,
                [&](Vertex tail, Vertex head, Arc, auto&& put) { put(renamed[tail], renamed[head]); });
  return edgesFrom(run, out, edges.symmetric(), edges.sortedBy, edges.shape);
}

Edges subgraph(const Run& run, const Edges& edges, const Bitmap& marked) {
  const bool symmetric = edges.symmetric();
  const int column = edges.sortedBy;
  Adjacency out = rearrange(run, edges.out, column, [&](Vertex tail, Vertex head, Arc arc, auto&& put) {
    if (!marked.has(arc)) return;
    put(tail, head);
    if (symmetric && tail != head) put(head, tail);
  });
  if (symmetric) {  // An edge with both arcs marked is now there twice.
    out = rearrange(run, out, column, [&](Vertex tail, Vertex head, Arc arc, auto&& put) {
      if (!repeatsEarlier(out, column, tail, arc)) put(tail, head);
    });
  }
  return edgesFrom(run, out, symmetric, column, edges.shape);
}

uint64_t countEdges(const Run& run, const Edges& edges) {
  const Adjacency& out = edges.out;
  return edges.symmetric() ? (out.arcCount + countLoops(run, out)) / 2 : out.arcCount;
}

}  // namespace monopath
