// Edges on disk, as in GridGraph (Zhu, Han and Chen, 2015). The vertices are cut into intervals twice, for
// rows and for columns, and a block holds arcs from one row to one column. So the one copy serves a search
// that follows arcs, which reads rows, and one that goes against them, which reads columns.
#pragma once

#include "graph/edges.hpp"
#include "io/grid/budget.hpp"
#include "io/saved/extent.hpp"

namespace monopath::io {

// Both keep a block's own offsets within 16 bits.
inline constexpr size_t kMostBlockArcs = 1 << 15, kMostRowVertices = 1 << 13;

// As it is in the file. Its ranges include their ends.
struct BlockEntry {
  uint64_t offset, checksum;
  Vertex firstTail, lastTail, firstHead, lastHead;
  uint32_t arcs, lists;
};

static_assert(sizeof(BlockEntry) == 40);

// A view of a block's bytes: a list of arcs for each tail that has any here.
struct Block {
  Block(const BlockEntry& entry, const std::vector<Storage>& storages, const Array<uint8_t>& bytes);

  Vertex tail(size_t list) const { return firstTail + tails[list]; }
  Arc begin(size_t list) const { return list == 0 ? 0 : ends[list - 1]; }

  // Calls visit(tail, head, arc).
  template <class Visit>
  void forEachArc(Visit&& visit) const {
    for (size_t list = 0, arc = 0; list < tails.size(); ++list) {
      for (const Vertex from = tail(list); arc < ends[list]; ++arc) visit(from, heads[arc], arc);
    }
  }

  Array<uint8_t> memory;
  Vertex firstTail;
  std::vector<Cells> cells;
  Array<Vertex> heads;
  // Ascending, and counted from `firstTail`.
  Array<uint16_t> tails;
  Array<uint16_t> ends;
};

// All that is known of a grid apart from its arcs.
struct GridFacts {
  Vertex vertexCount;
  // Of the graph: what each cell is, and how it is stored.
  std::vector<Column> cellColumns;
  std::vector<Storage> storages;
  // Null for a grid that is only read into memory.
  std::shared_ptr<Budget> budget;
  // Each arc has a twin the other way.
  bool symmetric = false;
  // What lists ascend by once they are in memory. On disk they are in no order.
  int sortedBy = kNoColumn;
  Shape shape = {};

  // The bytes of one arc's cells.
  size_t cellWidth() const;
  size_t bytesOf(const BlockEntry& entry) const;
  std::vector<Cells> noCells() const;
  // An empty list for each vertex, for code that wants only the vertices and columns of some edges.
  Edges withoutArcs() const;
};

// A row or a column: no other holds any of the vertices first..last.
struct Stripe {
  Vertex first, last;
  std::vector<uint32_t> blocks;
};

// Immutable, so any number of jobs may read it at once.
struct Grid : GridFacts {
  // Checks the entries, and works the rows and columns out from them.
  Grid(GridFacts facts, Extent extent, std::vector<BlockEntry> blocks);

  // Reads a block into the start of `buffer`, and checks it.
  Block read(const BlockEntry& entry, const Array<uint8_t>& buffer) const;

  Extent extent;
  std::vector<BlockEntry> blocks;
  std::vector<Stripe> rows, columns;
  Arc arcCount = 0;
  size_t largestBlock = 0;
};

}  // namespace monopath::io
