#include "device/packing.hpp"

#include <cstring>

#include "support/error.hpp"
#include "support/parallel.hpp"

namespace monopath::device {
namespace {

// The list that holds a packed arc.
Vertex listAt(const Packing& packing, Arc arc) {
  return Vertex(std::upper_bound(packing.offsets.begin(), packing.offsets.end(), arc) -
                packing.offsets.begin() - 1);
}

// Copies what `cells` holds for `count` packed arcs from `first` on.
void gather(const Run& run, const Adjacency& lists, const Packing& packing, const uint8_t* cells,
            size_t width, Arc first, Arc count, uint8_t* out) {
  parallelFor(run, count, 1 << 17, [&](size_t begin, size_t end, int) {
    for (Vertex list = listAt(packing, first + begin); begin < end; ++list) {
      const Vertex v = packing.vertices.empty() ? list : packing.vertices[list];
      const Arc done = first + begin - packing.offsets[list];
      const Arc length = std::min<Arc>(lists.degree(v) - done, end - begin);
      std::memcpy(out + begin * width, cells + (lists.begin[v] + done) * width, length * width);
      begin += length;
    }
  });
}

}  // namespace

Packing Packing::ofAll(const Adjacency& lists) {
  const Array<Arc> offsets(size_t{lists.vertexCount()} + 1);
  offsets[0] = 0;
  for (Vertex v = 0; v < lists.vertexCount(); ++v) {
    if (lists.degree(v) > UINT32_MAX) {
      throw Error(Code::Limit, "A vertex has 2^32 edges or more. On a device, that needs split: 'physical'.");
    }
    offsets[v + 1] = offsets[v] + lists.degree(v);
  }
  return {{}, offsets};
}

std::vector<Piece> Packing::cut(Room room) const {
  const Vertex listCount = Vertex(offsets.size() - 1);
  std::vector<Piece> pieces;
  for (Arc arc = 0; arc < offsets[listCount]; arc = pieces.back().lastArc) {
    const Vertex first = listAt(*this, arc);
    const Vertex last = Vertex(std::min<Arc>(listAt(*this, arc + room.arcs), Arc{first} + room.lists));
    pieces.push_back(last > first ? Piece{first, last, arc, offsets[last]}
                                  : Piece{first, first + 1, arc, arc + room.arcs});
  }
  return pieces;
}

Window Packing::window(const Piece& piece, const Vertex* verticesThere, const unsigned* offsetsThere) const {
  return {verticesThere,
          offsetsThere,
          piece.firstList,
          piece.lastList,
          unsigned(piece.firstArc - offsets[piece.firstList]),
          unsigned(offsets[piece.lastList] - piece.lastArc)};
}

ArcBuffers::ArcBuffers(Device& device, const Adjacency& lists, Arc capacity)
    : heads_(device.allocate<Vertex>(capacity)) {
  for (const Cells& column : lists.cells) {
    const size_t width = cellBytes(column.storage);
    columns_.push_back({device.allocate<uint8_t>(capacity * width), width});
  }
}

size_t ArcBuffers::bytesFor(const Adjacency& lists, Arc capacity) {
  size_t bytes = Device::footprint(capacity * sizeof(Vertex));
  for (const Cells& column : lists.cells) bytes += Device::footprint(capacity * cellBytes(column.storage));
  return bytes;
}

void ArcBuffers::load(const Run& run, Device& device, const Adjacency& lists, const Packing& packing,
                      const Piece& piece) {
  const auto send = [&](void* to, const Array<uint8_t>& cells, size_t width) {
    device.upload(Stream::Copy, to, piece.arcCount() * width, [&](void* out, size_t first, size_t bytes) {
      gather(run, lists, packing, cells.data(), width, piece.firstArc + first / width, bytes / width,
             static_cast<uint8_t*>(out));
    });
  };
  send(heads_.get(), lists.heads.as<uint8_t>(), sizeof(Vertex));
  for (size_t slot = 0; slot < columns_.size(); ++slot)
    send(columns_[slot].cells.get(), lists.cells[slot].memory, columns_[slot].width);
}

void ArcBuffers::pointColumns(Slots& slots, Arc first) const {
  for (size_t slot = 0; slot < columns_.size(); ++slot)
    slots.columns[slot] = columns_[slot].cells.get() + first * columns_[slot].width;
}

}  // namespace monopath::device
