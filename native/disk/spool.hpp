#pragma once

#include <functional>

#include "io/columns.hpp"
#include "io/saved/file.hpp"

namespace monopath::disk {

// A block of rows at rest. A block of declared vertices has only keys.
struct Packed {
  io::PackedKeys keys;
  io::PackedColumns cells;
};

// Blocks in a temporary file, to be read back any number of times in the order of the input.
class Spool {
 public:
  explicit Spool(const std::string& folder) : file_(io::File::temporary(folder)) {}

  // From any thread. The tallies and ranges of cells are not kept.
  void add(uint64_t sequence, const Packed& block);
  void forEach(Run& run, const char* phase, const std::function<void(Packed&)>& visit);

 private:
  struct Entry {
    uint64_t sequence, offset, bytes, checksum;
  };

  std::shared_ptr<io::File> file_;
  std::mutex mutex_;
  std::vector<Entry> entries_;
};

}  // namespace monopath::disk
