#include "io/grid/grid.hpp"

#include <cstdlib>
#include <numeric>

#include "io/messages.hpp"
#include "io/saved/checks.hpp"
#include "io/saved/container.hpp"

namespace monopath::io {
namespace {

constexpr size_t roundUp(size_t size, size_t unit) { return (size + unit - 1) / unit * unit; }
size_t columnBytes(Storage storage, size_t arcs) {
  return roundUp(arcs * cellBytes(storage), sizeof(double));
}

// Blocks whose ranges overlap share a stripe.
std::vector<Stripe> stripesOf(const std::vector<BlockEntry>& blocks, Vertex BlockEntry::*first,
                              Vertex BlockEntry::*last) {
  std::vector<uint32_t> order(blocks.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](uint32_t b) { return blocks[b].*first; });
  std::vector<Stripe> stripes;
  for (const uint32_t b : order) {
    if (stripes.empty() || blocks[b].*first > stripes.back().last)
      stripes.push_back({blocks[b].*first, 0, {}});
    stripes.back().last = std::max(stripes.back().last, blocks[b].*last);
    stripes.back().blocks.push_back(b);
  }
  for (Stripe& stripe : stripes) std::ranges::sort(stripe.blocks);
  return stripes;
}

bool isSound(const Block& block, const BlockEntry& entry, const std::vector<Column>& columns) {
  bool sound = block.tail(entry.lists - 1) <= entry.lastTail && block.ends[entry.lists - 1] == entry.arcs;
  const uint16_t *tails = block.tails.data(), *ends = block.ends.data();
  for (size_t i = 1; i < entry.lists; ++i) sound &= (tails[i - 1] < tails[i]) & (ends[i - 1] < ends[i]);
  for (size_t c = 0; c < columns.size(); ++c)
    sound &= fits(block.cells[c].memory, block.cells[c].storage, columns[c]);
  return sound && verticesWithin(block.heads, entry.firstHead, entry.lastHead);
}

}  // namespace

Block::Block(const BlockEntry& entry, const std::vector<Storage>& storages, const Array<uint8_t>& bytes)
    : memory(bytes), firstTail(entry.firstTail), cells(storages.size()) {
  size_t at = 0;
  for (size_t c = 0; c < storages.size(); at += columnBytes(storages[c++], entry.arcs)) {
    cells[c].storage = storages[c];
    cells[c].memory = bytes.slice(at, entry.arcs * cellBytes(storages[c]));
  }
  heads = bytes.slice(at, entry.arcs * sizeof(Vertex)).as<Vertex>();
  tails = bytes.slice(at += heads.bytes(), entry.lists * sizeof(uint16_t)).as<uint16_t>();
  ends = bytes.slice(at + tails.bytes(), tails.bytes()).as<uint16_t>();
}

size_t GridFacts::cellWidth() const {
  size_t width = 0;
  for (const Storage storage : storages) width += cellBytes(storage);
  return width;
}

size_t GridFacts::bytesOf(const BlockEntry& entry) const {
  size_t bytes = entry.arcs * sizeof(Vertex) + 2 * sizeof(uint16_t) * entry.lists;
  for (const Storage storage : storages) bytes += columnBytes(storage, entry.arcs);
  return roundUp(bytes, kAlignment);
}

std::vector<Cells> GridFacts::noCells() const {
  std::vector<Cells> cells;
  for (const Storage storage : storages) cells.emplace_back(storage, 0);
  return cells;
}

Edges GridFacts::withoutArcs() const {
  // Zeros that are never written take no memory.
  const size_t count = size_t{vertexCount} + 1;
  const std::shared_ptr<void> zeros(std::calloc(count, sizeof(Arc)), std::free);
  if (!zeros) throw std::bad_alloc();
  Adjacency none;
  none.setOffsets({zeros, static_cast<Arc*>(zeros.get()), count});
  none.cells = noCells();
  return {none, none, sortedBy, shape};
}

Grid::Grid(GridFacts facts, Extent stored, std::vector<BlockEntry> entries)
    : GridFacts(std::move(facts)), extent(std::move(stored)), blocks(std::move(entries)) {
  uint64_t end = 0;
  for (const BlockEntry& entry : blocks) {
    const bool sound = entry.offset == end && entry.lists > 0 && entry.lists <= entry.arcs &&
                       entry.arcs <= kMostBlockArcs && entry.firstTail <= entry.lastTail &&
                       entry.firstHead <= entry.lastHead &&
                       std::max(entry.lastTail, entry.lastHead) < vertexCount;
    extent.require(sound, "has a block out of range");
    end += bytesOf(entry);
    arcCount += entry.arcs;
    largestBlock = std::max(largestBlock, bytesOf(entry));
  }
  extent.require(end == extent.length, "has the wrong length");
  rows = stripesOf(blocks, &BlockEntry::firstTail, &BlockEntry::lastTail);
  columns = stripesOf(blocks, &BlockEntry::firstHead, &BlockEntry::lastHead);
  for (const Stripe& row : rows)
    extent.require(row.last - row.first < kMostRowVertices, "has too long a row");
}

Block Grid::read(const BlockEntry& entry, const Array<uint8_t>& buffer) const {
  const Block block(entry, storages, buffer.slice(0, bytesOf(entry)));
  const uint64_t offset = extent.offset + entry.offset;
  extent.file->readAt(offset, block.memory);
  const char* const problem = checksumOf(block.memory) != entry.checksum ? "fails its checksum"
                              : !isSound(block, entry, cellColumns)      ? "holds a value out of range"
                                                                         : nullptr;
  if (problem) extent.file->damaged(text("the block of edges at byte ", offset, " ", problem));
  return block;
}

}  // namespace monopath::io
