#include "disk/reader.hpp"

namespace monopath::disk {

BlockReader::BlockReader(Run& run, const Grid& grid, bool returns) : run_(run), grid_(grid), buffers_(run) {
  if (!returns) return;
  places_.assign(grid.blocks.size(), kNotKept);
  const uint64_t borrowed = grid.budget->borrow(grid.extent.length);
  try {
    kept_ = Array<uint8_t>(borrowed);
  } catch (const std::exception&) {  // A budget may be larger than the machine. The job can do without.
    grid.budget->giveBack(borrowed);
  }
}

BlockReader::~BlockReader() { grid_.budget->giveBack(kept_.size()); }

Block BlockReader::read(uint32_t block, int thread) {
  run_.checkpoint();
  const io::BlockEntry& entry = grid_.blocks[block];
  const size_t bytes = grid_.bytesOf(entry);
  if (!kept_.empty() && places_[block] != kNotKept)
    return {entry, grid_.storages, kept_.slice(places_[block], bytes)};

  bytesRead_ += bytes;
  if (const uint64_t place = used_.fetch_add(bytes); place + bytes <= kept_.size()) {
    __atomic_store_n(&places_[block], place, __ATOMIC_RELAXED);
    return grid_.read(entry, kept_.slice(place, bytes));
  }
  if (buffers_[thread].empty()) buffers_[thread] = Array<uint8_t>(grid_.largestBlock);
  return grid_.read(entry, buffers_[thread]);
}

void BlockReader::readAhead(std::span<const uint32_t> blocks) const {
  uint64_t begin = 0, end = 0;
  const auto ask = [&] {
    if (begin < end) grid_.extent.file->willRead(grid_.extent.offset + begin, end - begin);
  };
  for (const uint32_t block : blocks) {
    if (!kept_.empty() && __atomic_load_n(&places_[block], __ATOMIC_RELAXED) != kNotKept) continue;
    const io::BlockEntry& entry = grid_.blocks[block];
    if (entry.offset != end) ask(), begin = entry.offset;
    end = entry.offset + grid_.bytesOf(entry);
  }
  ask();
}

const Adjacency& DressedBlock::dress(const Block& block) {
  // Kernels index by vertex, so each array is given as if it reached down to vertex 0.
  const auto byVertex = [&](const Array<Arc>& window) {
    auto* const origin = reinterpret_cast<Arc*>(uintptr_t(window.data()) - block.firstTail * sizeof(Arc));
    return Array<Arc>(nullptr, origin, block.firstTail + window.size());
  };
  lists_.begin = byVertex(begins_);
  lists_.end = byVertex(ends_);
  lists_.heads = block.heads;
  lists_.cells = block.cells;
  return lists_;
}

void DressedBlock::open(const Block& block, std::span<const Vertex> vertices, std::vector<Vertex>& found) {
  const bool few = vertices.size() * 16 < block.tails.size();
  const uint16_t *next = block.tails.begin(), *const end = block.tails.end();
  for (const Vertex v : vertices) {
    if (v < block.firstTail) continue;
    const Vertex wanted = v - block.firstTail;
    if (few) next = std::lower_bound(next, end, wanted);
    while (next != end && *next < wanted) ++next;
    if (next == end) return;
    if (*next == wanted) found.push_back(open(block, next - block.tails.begin()));
  }
}

}  // namespace monopath::disk
