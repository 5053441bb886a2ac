#pragma once

#include "io/grid/grid.hpp"
#include "support/parallel.hpp"

namespace monopath::disk {

using io::Block;
using io::Grid;
using io::Stripe;

// A grid, and which ways its arcs are followed.
struct View {
  std::shared_ptr<Grid> grid;
  bool forward = true, backward = false;
};

// What a job read.
struct Traffic {
  uint64_t edges = 0, rounds = 0, bytesRead = 0;
};

// One job's way to a grid's blocks. No two threads may ask for the same block at once.
class BlockReader {
 public:
  // A job that `returns` to blocks keeps the first that it reads, in what the budget has to spare. Sweeps
  // come round in the same order, so evicting the oldest would lose each block just before it is wanted.
  BlockReader(Run& run, const Grid& grid, bool returns);
  ~BlockReader();
  BlockReader(const BlockReader&) = delete;

  // Valid until this thread reads another.
  Block read(uint32_t block, int thread);
  void readAhead(std::span<const uint32_t> blocks) const;

  // Calls visit(block, number, thread) for every block, those of one stripe in order and on one thread.
  template <class Visit>
  void scan(const std::vector<Stripe>& stripes, const char* phase, Visit&& visit) {
    std::atomic<size_t> done = 0;
    parallelFor(run_, stripes.size(), 1, [&](size_t s, size_t, int thread) {
      const std::span<const uint32_t> blocks = stripes[s].blocks;
      for (size_t i = 0; i < blocks.size(); ++i) {
        if (i % kAhead == 0) readAhead(blocks.subspan(i, std::min(2 * kAhead, blocks.size() - i)));
        visit(read(blocks[i], thread), blocks[i], thread);
        if (phase) run_.report(phase, ++done, grid_.blocks.size());
      }
    });
  }

  uint64_t bytesRead() const { return bytesRead_; }

 private:
  static constexpr size_t kAhead = 8;
  static constexpr uint64_t kNotKept = ~uint64_t{0};

  Run& run_;
  const Grid& grid_;
  PerThread<Array<uint8_t>> buffers_;
  Array<uint8_t> kept_;
  // For each block, where it is in `kept_`.
  std::vector<uint64_t> places_;
  std::atomic<uint64_t> used_ = 0, bytesRead_ = 0;
};

// A block in the shape that kernels take. Only the lists that were asked for may be looked at.
class DressedBlock {
 public:
  const Adjacency& dress(const Block& block);
  // Makes the list readable, and returns its tail.
  Vertex open(const Block& block, size_t list) {
    begins_[block.tails[list]] = block.begin(list);
    ends_[block.tails[list]] = block.ends[list];
    return block.tail(list);
  }
  // The same for those of `vertices`, which ascend, that have a list. It appends them to `found`.
  void open(const Block& block, std::span<const Vertex> vertices, std::vector<Vertex>& found);

 private:
  Array<Arc> begins_{io::kMostRowVertices}, ends_{io::kMostRowVertices};
  Adjacency lists_;
};

}  // namespace monopath::disk
