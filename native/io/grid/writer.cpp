#include "io/grid/writer.hpp"

#include <utility>

#include "io/saved/container.hpp"

namespace monopath::io {
namespace {

constexpr size_t kMostColumns = 8, kFewestBlockArcs = 2048, kMostRowArcs = 1 << 17;
// A small graph gets small rows, so that there is still something to skip.
constexpr size_t kFewestRows = 16;

size_t rowArcsFor(const GridFacts& facts, Arc arcs) {
  const size_t affordable = facts.budget->total() / 8 / (4 * sizeof(Vertex) + facts.cellWidth());
  return std::clamp<size_t>(std::min<Arc>(affordable, arcs / kFewestRows), 2 * kFewestBlockArcs,
                            kMostRowArcs) /
         8 * 8;
}

}  // namespace

ArcBuffer::ArcBuffer(const GridFacts& facts, size_t capacity)
    : memory(capacity * (2 * sizeof(Vertex) + facts.cellWidth())), cells(facts.storages.size()) {
  size_t at = 0;
  const auto carve = [&](size_t width) {
    return memory.slice(std::exchange(at, at + capacity * width), capacity * width);
  };
  tails = carve(sizeof(Vertex)).as<Vertex>();
  heads = carve(sizeof(Vertex)).as<Vertex>();
  for (size_t c = 0; c < cells.size(); ++c) {
    cells[c].storage = facts.storages[c];
    cells[c].memory = carve(cellBytes(facts.storages[c]));
  }
}

// A vertex's arcs out stand in for its arcs in. Where they differ, columns are only less even.
Cuts Cuts::balanced(const GridFacts& facts, const Array<Arc>& offsets) {
  const Arc arcs = offsets[facts.vertexCount];
  Cuts cuts{rowArcsFor(facts, arcs), {}};
  const size_t columns = std::min(kMostColumns, cuts.rowArcs / kFewestBlockArcs);
  for (size_t c = 1; c < columns; ++c)
    cuts.columnStarts.push_back(std::ranges::lower_bound(offsets, arcs * c / columns) - offsets.begin());
  return cuts;
}

Cuts Cuts::like(const Grid& grid) {
  Cuts cuts{rowArcsFor(grid, grid.arcCount), {}};
  const size_t columns = std::min({kMostColumns, cuts.rowArcs / kFewestBlockArcs, grid.columns.size()});
  for (size_t c = 1; c < columns; ++c)
    cuts.columnStarts.push_back(grid.columns[grid.columns.size() * c / columns].first);
  return cuts;
}

GridWriter::GridWriter(GridFacts facts, Cuts cuts)
    : facts_(std::move(facts)),
      cuts_(std::move(cuts)),
      file_(File::temporary(facts_.budget->folder())),
      held_(facts_, cuts_.rowArcs) {}

void GridWriter::beginTails(Vertex first, Vertex last) {
  if (std::exchange(overflowed_, false) || last - rowFirst_ >= kMostRowVertices) writeRow(held_.size);
  if (held_.size == 0) rowFirst_ = first;
  newestFirst_ = first;
  newestArc_ = held_.size;
}

void GridWriter::makeRoom() {
  overflowed_ = newestArc_ == 0;
  writeRow(overflowed_ ? held_.size : newestArc_);
  rowFirst_ = newestFirst_;
  newestArc_ = 0;
}

// Writes the first `count` arcs that are held, by a counting sort on column and tail.
void GridWriter::writeRow(size_t count) {
  if (count == 0) return;
  const size_t span = std::ranges::max(held_.tails.slice(0, count)) - rowFirst_ + 1;
  const size_t columns = cuts_.columnStarts.size() + 1;
  starts_.assign(columns * span, 0);
  keys_.resize(count);
  order_.resize(count);
  for (size_t i = 0; i < count; ++i) {
    size_t column = 0;
    for (const Vertex start : cuts_.columnStarts) column += held_.heads[i] >= start;
    ++starts_[keys_[i] = column * span + held_.tails[i] - rowFirst_];
  }
  for (uint32_t total = 0; uint32_t & start : starts_) total += std::exchange(start, total);
  for (size_t i = 0; i < count; ++i) order_[starts_[keys_[i]]++] = i;

  for (size_t column = 0, begin = 0; column < columns; ++column) {
    for (const size_t end = starts_[(column + 1) * span - 1]; begin < end;) {
      const size_t arcs = std::min(end - begin, kMostBlockArcs);
      writeBlock(std::span(order_).subspan(std::exchange(begin, begin + arcs), arcs));
    }
  }

  const size_t end = std::exchange(held_.size, 0);
  for (size_t i = count; i < end; ++i) held_.add(held_.tails[i], held_.heads[i], held_.cells, i);
}

void GridWriter::writeBlock(std::span<const uint32_t> arcs) {
  const auto tailAt = [&](size_t i) { return held_.tails[arcs[i]]; };
  const auto endsList = [&](size_t i) { return i + 1 == arcs.size() || tailAt(i + 1) != tailAt(i); };
  BlockEntry entry{0, 0, tailAt(0), tailAt(arcs.size() - 1), kNoVertex, 0, uint32_t(arcs.size()), 0};
  for (size_t i = 0; i < arcs.size(); ++i) entry.lists += endsList(i);

  const size_t bytes = facts_.bytesOf(entry);
  if (buffer_.size() < bytes) buffer_ = Array<uint8_t>(2 * bytes);
  const Block block(entry, facts_.storages, buffer_.slice(0, bytes));
  std::ranges::fill(block.memory, 0);
  for (size_t i = 0, list = 0; i < arcs.size(); ++i) {
    const Vertex head = block.heads[i] = held_.heads[arcs[i]];
    entry.firstHead = std::min(entry.firstHead, head);
    entry.lastHead = std::max(entry.lastHead, head);
    copyRow(held_.cells, arcs[i], block.cells, i);
    block.tails[list] = tailAt(i) - entry.firstTail;
    block.ends[list] = i + 1;
    list += endsList(i);
  }
  entry.checksum = checksumOf(block.memory);
  entry.offset = file_->append(block.memory);
  blocks_.push_back(entry);
}

std::shared_ptr<Grid> GridWriter::finish() {
  writeRow(held_.size);
  return std::make_shared<Grid>(facts_, Extent{file_, 0, file_->size(), 0, "blocks"}, std::move(blocks_));
}

}  // namespace monopath::io
