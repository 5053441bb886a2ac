// The paper keeps a queue of a vertex's arcs. While it holds more than the bound, a new vertex takes that
// many from the front, and an arc to it joins the back; the vertex itself keeps what is left. So its tree's
// lists are consecutive runs of one sequence: the vertex's own arcs, and then one to each new vertex.
#include "device/tigr.hpp"

#include <utility>

#include "support/error.hpp"
#include "support/parallel.hpp"

namespace monopath::device {

SplitLists splitPhysically(const Run& run, const Adjacency& lists, unsigned bound) {
  const Vertex count = lists.vertexCount();
  const auto added = [&](Vertex v) { return lists.degree(v) < 2 ? 0 : (lists.degree(v) - 2) / (bound - 1); };

  const Array<Arc> firstArc(count), firstAdded(count);
  Arc arcs = 0, vertices = count;
  for (Vertex v = 0; v < count; ++v) {
    firstArc[v] = std::exchange(arcs, arcs + lists.degree(v) + added(v));
    firstAdded[v] = std::exchange(vertices, vertices + added(v));
  }
  if (vertices >= kNoVertex) {
    throw Error(Code::Limit,
                "Splitting would make over 2^32 vertices. Raise degreeBound, or use split: 'virtual'.");
  }

  SplitLists split{{Array<Arc>(vertices), Array<Arc>(vertices), Array<Vertex>(arcs), {}, arcs},
                   Array<Vertex>(vertices - count)};
  Adjacency& out = split.lists;
  for (const Cells& column : lists.cells) out.cells.emplace_back(column.storage, arcs);

  const auto splitOne = [&](size_t v) {
    const Arc degree = lists.degree(v), first = firstArc[v], more = added(v);
    std::copy_n(lists.heads.data() + lists.begin[v], degree, out.heads.data() + first);
    for (size_t column = 0; column < out.cells.size(); ++column) {
      const size_t width = cellBytes(out.cells[column].storage);
      uint8_t* const cells = out.cells[column].memory.data() + first * width;
      std::fill_n(
          std::copy_n(lists.cells[column].memory.data() + lists.begin[v] * width, degree * width, cells),
          more * width, 0);
    }
    for (Arc i = 0; i < more; ++i) {
      const Vertex part = Vertex(firstAdded[v] + i);
      out.heads[first + degree + i] = part;
      out.begin[part] = first + i * bound;
      out.end[part] = out.begin[part] + bound;
      split.owners[part - count] = Vertex(v);
    }
    out.begin[v] = first + more * bound;
    out.end[v] = first + degree + more;
  };
  parallelEach(run, count, splitOne, 1024);
  return split;
}

}  // namespace monopath::device
