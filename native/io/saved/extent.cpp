#include "io/saved/extent.hpp"

#include <stdexcept>

#include "io/messages.hpp"
#include "io/saved/container.hpp"

namespace monopath::io {

Extent Extent::spill(const std::string& folder, const Array<uint8_t>& bytes) {
  const size_t whole = bytes.size() / kPieceBytes * kPieceBytes;
  const Array<uint8_t> last(padded(bytes.size()) - whole, 0);
  std::copy(bytes.begin() + whole, bytes.end(), last.begin());
  const auto file = File::temporary(folder);
  file->append(bytes.slice(0, whole));
  file->append(last);
  const uint64_t checksum = checksumOf(bytes.slice(0, whole)) + hashPiece(last, whole / kPieceBytes);
  return {file, 0, bytes.size(), checksum, "table"};
}

Array<uint8_t> Extent::load() const {
  const Array<uint8_t> stored(padded(length));
  file->readAt(offset, stored);
  require(checksumOf(stored) == checksum, "fails its checksum");
  return stored.slice(0, length);
}

void Extent::require(bool holds, const char* problem) const {
  if (!holds) file->damaged(text("the section ", quote(name), " ", problem));
}

ExtentReader::ExtentReader(Extent extent)
    : extent_(std::move(extent)), piece_(std::min<uint64_t>(kPieceBytes, padded(extent_.length))) {}

void ExtentReader::fetch() {
  const uint64_t stored = padded(extent_.length);
  const Array<uint8_t> piece = piece_.slice(0, std::min<uint64_t>(kPieceBytes, stored - fetched_));
  extent_.file->readAt(extent_.offset + fetched_, piece);
  checksum_ += hashPiece(piece, fetched_ / kPieceBytes);
  unread_ = piece.slice(0, std::min<uint64_t>(piece.size(), extent_.length - fetched_));
  fetched_ += piece.size();
  if (fetched_ == extent_.length) {  // The padding is a piece of its own.
    uint8_t zeros[kAlignment];
    extent_.file->readAt(extent_.offset + fetched_, zeros);
    checksum_ += hashPiece(zeros, fetched_ / kPieceBytes);
    fetched_ = stored;
  }
  if (fetched_ == stored) extent_.require(checksum_ == extent_.checksum, "fails its checksum");
}

std::span<const uint8_t> ExtentReader::next(size_t most) {
  if (unread_.empty() && fetched_ < extent_.length) fetch();
  const auto some = unread_.first(std::min(most, unread_.size()));
  unread_ = unread_.subspan(some.size());
  return some;
}

void ExtentReader::read(std::span<uint8_t> bytes) {
  while (!bytes.empty()) {
    const auto some = next(bytes.size());
    if (some.empty()) throw std::logic_error("A section was read past its end.");
    std::ranges::copy(some, bytes.begin());
    bytes = bytes.subspan(some.size());
  }
}

}  // namespace monopath::io
