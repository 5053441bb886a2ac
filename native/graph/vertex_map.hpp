#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "kernels/types.hpp"

namespace monopath {

// A value for each of a few vertices, at a cost that does not depend on the size of the graph.
template <class T>
class VertexMap {
 public:
  // Valid until the next insertion.
  const T* find(Vertex v) const {
    const Entry& entry = entries_[slotFor(v)];
    return entry.vertex == v ? &entry.value : nullptr;
  }

  // False, and no change, when the vertex has a value already.
  bool insert(Vertex v, T value) {
    Entry& entry = entries_[slotFor(v)];
    if (entry.vertex == v) return false;
    entry = {v, value};
    if (++size_ > entries_.size() / 2) grow();
    return true;
  }

 private:
  struct Entry {
    Vertex vertex = kNoVertex;
    T value{};
  };

  size_t slotFor(Vertex v) const {
    const size_t mask = entries_.size() - 1;
    size_t slot = (v * uint64_t{0x9e3779b97f4a7c15} >> 31) & mask;
    while (entries_[slot].vertex != v && entries_[slot].vertex != kNoVertex) slot = (slot + 1) & mask;
    return slot;
  }

  void grow() {
    for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(entries_.size() * 2))) {
      if (entry.vertex != kNoVertex) entries_[slotFor(entry.vertex)] = entry;
    }
  }

  std::vector<Entry> entries_ = std::vector<Entry>(64);
  size_t size_ = 0;
};

}  // namespace monopath
