// Sections that stay on disk until they are wanted.
#pragma once

#include "io/saved/file.hpp"

namespace monopath::io {

// Bytes in a file, padded and summed as a section is.
struct Extent {
  std::shared_ptr<File> file;
  uint64_t offset = 0, length = 0, checksum = 0;
  // For messages.
  std::string name;

  // Writes the bytes to a temporary file.
  static Extent spill(const std::string& folder, const Array<uint8_t>& bytes);

  Array<uint8_t> load() const;
  // `problem` goes on from the section's name.
  void require(bool holds, const char* problem) const;
};

// Reads an extent from start to end, holding one piece. The checksum is checked as the last piece comes in.
class ExtentReader {
 public:
  explicit ExtentReader(Extent extent);

  // Up to `most` bytes, valid until the next call. Empty at the end.
  std::span<const uint8_t> next(size_t most = SIZE_MAX);
  // The extent must have that many left.
  void read(std::span<uint8_t> bytes);

 private:
  void fetch();

  Extent extent_;
  Array<uint8_t> piece_;
  std::span<const uint8_t> unread_;
  uint64_t fetched_ = 0, checksum_ = 0;
};

}  // namespace monopath::io
