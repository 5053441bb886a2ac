// Turns the keys of all blocks into the graph's ids and their indices.
#pragma once

#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "graph/edge_table.hpp"
#include "io/rows.hpp"
#include "support/run.hpp"

namespace monopath::io {

// A block's keys at rest, in 32 bits where they fit.
struct PackedKeys {
  Array<uint8_t> memory;
  bool wide = false;
  // Not empty when the keys are codes in it. It lists the ids in order of first appearance.
  Dictionary names;
  uint64_t largest = 0;

  size_t size() const { return memory.size() / (wide ? 8 : 4); }
  // Calls visit(keys) with an Array of the type that they are held in.
  template <class Visit>
  void with(Visit&& visit) const {
    wide ? visit(memory.as<uint64_t>()) : visit(memory.as<uint32_t>());
  }
};

// Hands out memory for blocks from a few large allocations, which go back to the system whole. Thread-safe.
class Arena {
 public:
  Array<uint8_t> take(size_t bytes);

 private:
  std::mutex mutex_;
  Array<uint8_t> rest_;
  size_t taken_ = 0;
};

PackedKeys pack(const Keys& keys, Arena& arena);

struct VertexRange {
  uint64_t first, count;
};

// Sets the table's ids, from and to, and empties the blocks. `where` opens an error's message.
void numberVertices(Run& run, const std::string& where, std::optional<VertexRange> range,
                    std::span<PackedKeys> vertices, std::span<PackedKeys> ends, EdgeTable& table);

}  // namespace monopath::io
