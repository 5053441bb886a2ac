#pragma once

#include <cstddef>

namespace monopath {

// While any of these lives, `allocate` keeps no more freed memory than the least of them allows, and does not
// round a block up to whole huge pages.
class RecyclingLimit {
 public:
  explicit RecyclingLimit(size_t bytes);
  ~RecyclingLimit();
  RecyclingLimit(const RecyclingLimit&) = delete;

 private:
  size_t bytes_;
};

// As `leavesHeadroom`, after giving recycled memory back if that is needed.
bool makeRoom(size_t bytes);

// Has malloc hand back the small blocks that it keeps for later, where it can. They count against a budget
// too.
void returnFreedMemory();

}  // namespace monopath
