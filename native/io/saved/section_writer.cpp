#include "io/saved/section_writer.hpp"

#include <algorithm>

namespace monopath::io {

void SectionWriter::begin(const std::string& name, bool required) {
  end();
  SectionEntry& entry = table_.emplace_back();
  name.copy(entry.name, sizeof entry.name - 1);
  entry.offset = offset_;
  entry.flags = required ? SectionEntry::kRequired : 0;
}

void SectionWriter::append(std::span<const uint8_t> bytes) {
  table_.back().bytes += bytes.size();
  while (!bytes.empty()) {
    const size_t length = std::min(bytes.size(), kPieceBytes - piece_.size());
    piece_.insert(piece_.end(), bytes.begin(), bytes.begin() + length);
    bytes = bytes.subspan(length);
    if (piece_.size() == kPieceBytes) flush();
  }
}

void SectionWriter::end() {
  if (table_.empty()) return;
  piece_.resize(padded(piece_.size()));
  flush();
}

void SectionWriter::flush() {
  run_.checkpoint();
  SectionEntry& entry = table_.back();
  entry.checksum += hashPiece(piece_, (offset_ - entry.offset) / kPieceBytes);
  file_->writeAt(offset_, piece_);
  offset_ += piece_.size();
  piece_.clear();
  run_.report("saving", double(std::min(offset_, expectedBytes_)), double(expectedBytes_));
}

std::shared_ptr<AtomicFile> SectionWriter::finish() {
  end();
  const auto table = bytesOf(table_.data(), table_.size());
  Header header{{}, kVersion, uint32_t(table_.size()), offset_ + table.size(), offset_, checksumOf(table),
                {}, 0};
  std::ranges::copy(kMagic, header.magic);
  header.checksum = checksumOf(bytesOf(&header));
  file_->writeAt(offset_, table);
  file_->writeAt(0, bytesOf(&header));
  file_->sync();
  run_.report("saving", double(expectedBytes_), double(expectedBytes_));
  return file_;
}

}  // namespace monopath::io
