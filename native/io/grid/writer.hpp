#pragma once

#include "graph/assemble.hpp"
#include "io/grid/grid.hpp"

namespace monopath::io {

// Room for some arcs in no order, in one run of bytes.
struct ArcBuffer {
  // `capacity` must be a multiple of 8, which aligns every column.
  ArcBuffer(const GridFacts& facts, size_t capacity);

  bool full() const { return size == tails.size(); }
  void add(Vertex tail, Vertex head, const std::vector<Cells>& from, size_t row) {
    tails[size] = tail;
    heads[size] = head;
    copyRow(from, row, cells, size++);
  }

  Array<uint8_t> memory;
  Array<Vertex> tails, heads;
  std::vector<Cells> cells;
  size_t size = 0;
};

// How a grid is cut.
struct Cuts {
  // For arcs whose lists would start at these offsets.
  static Cuts balanced(const GridFacts& facts, const Array<Arc>& offsets);
  // For some of the arcs of another grid.
  static Cuts like(const Grid& grid);

  // The most arcs in a row of several vertices.
  size_t rowArcs;
  // The first vertex of each column but the first.
  std::vector<Vertex> columnStarts;
};

// Writes a grid to a temporary file, holding one row at a time.
class GridWriter {
 public:
  GridWriter(GridFacts facts, Cuts cuts);

  // The arcs that follow leave the vertices first..last, which come after all earlier ones and stay in one
  // row.
  void beginTails(Vertex first, Vertex last);
  void add(Vertex tail, Vertex head, const std::vector<Cells>& cells, size_t row) {
    if (held_.full()) makeRoom();
    held_.add(tail, head, cells, row);
  }
  std::shared_ptr<Grid> finish();

 private:
  void makeRoom();
  void writeRow(size_t count);
  void writeBlock(std::span<const uint32_t> arcs);

  GridFacts facts_;
  Cuts cuts_;
  std::shared_ptr<File> file_;
  std::vector<BlockEntry> blocks_;
  ArcBuffer held_;
  // The first vertex of the row, and of the newest tails, whose arcs start at `newestArc_` in `held_`.
  Vertex rowFirst_ = 0, newestFirst_ = 0;
  size_t newestArc_ = 0;
  // The newest tails have more arcs than can be held, so the row must end with them.
  bool overflowed_ = false;
  std::vector<uint32_t> keys_, order_, starts_;
  Array<uint8_t> buffer_;
};

}  // namespace monopath::io
