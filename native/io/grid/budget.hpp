#pragma once

#include <atomic>
#include <string>

#include "graph/column.hpp"

namespace monopath::io {

// The memory of a graph whose edges stay on disk, and the folder for what does not fit.
class Budget {
 public:
  Budget(uint64_t bytes, std::string folder) : bytes_(bytes), folder_(std::move(folder)) {}

  uint64_t total() const { return bytes_; }
  const std::string& folder() const { return folder_; }

  // Sets aside what the graph and one call on it take. Throws ERR_LIMIT, with the least budget that would do,
  // if that is too much. `where` opens the message.
  void claim(const std::string& where, uint64_t vertices, uint64_t idBytes, const Schema& schema);

  // Some of what is left over keeps blocks in memory. Calls that run at the same time share it.
  uint64_t borrow(uint64_t wanted);
  void giveBack(uint64_t bytes) { spare_ += bytes; }

 private:
  uint64_t bytes_;
  std::string folder_;
  std::atomic<uint64_t> spare_ = 0;
};

}  // namespace monopath::io
