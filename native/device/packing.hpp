// The host's side of moving lists: cutting them into pieces that fit, and gathering a piece's arcs.
#pragma once

#include "device/device.hpp"
#include "graph/edges.hpp"

namespace monopath::device {

// Kernels count a piece's arcs and threads in 32 bits, and may step one stride past the end.
inline constexpr Arc kMostArcsInPiece = Arc{1} << 30;

// Arcs [firstArc, lastArc) of a packing, which belong to lists [firstList, lastList).
struct Piece {
  Vertex firstList = 0, lastList = 0;
  Arc firstArc = 0, lastArc = 0;

  Arc arcCount() const { return lastArc - firstArc; }
};

// How much a piece may hold.
struct Room {
  Arc arcs = 0;
  Vertex lists = 0;
};

// Some vertices' lists, as if they lay back to back.
struct Packing {
  // Empty when list i is that of vertex i.
  Array<Vertex> vertices;
  Array<Arc> offsets;

  static Packing ofAll(const Adjacency& lists);

  // Pieces end between lists, unless one list alone is too long. None is empty.
  std::vector<Piece> cut(Room room) const;
  // The piece as kernels see it, given the device's copy of this packing.
  Window window(const Piece& piece, const Vertex* verticesThere, const unsigned* offsetsThere) const;
};

// Room on the device for the heads and cells of a run of arcs.
class ArcBuffers {
 public:
  // `lists.cells` are the rule's columns, by slot.
  ArcBuffers(Device& device, const Adjacency& lists, Arc capacity);
  static size_t bytesFor(const Adjacency& lists, Arc capacity);

  // Gathers the piece's arcs, and sends them to the start of the buffers on the copy stream.
  void load(const Run& run, Device& device, const Adjacency& lists, const Packing& packing,
            const Piece& piece);

  const Vertex* heads(Arc first) const { return heads_.get() + first; }
  void pointColumns(Slots& slots, Arc first) const;

 private:
  struct Column {
    Buffer<uint8_t> cells;
    size_t width;
  };
  Buffer<Vertex> heads_;
  std::vector<Column> columns_;
};

}  // namespace monopath::device
