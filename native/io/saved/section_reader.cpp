#include "io/saved/section_reader.hpp"

#include <utility>

#include "io/messages.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"

namespace monopath::io {

Array<uint8_t> SectionReader::bytesAt(uint64_t offset, uint64_t length) const {
  const Array<uint8_t> bytes(length);
  file_->readAt(offset, bytes);
  return bytes;
}

SectionReader::SectionReader(Run& run, const std::string& path) : run_(run), file_(File::open(path)) {
  const Header header = readHeader();
  const uint64_t tableBytes = uint64_t{header.sectionCount} * sizeof(SectionEntry);
  if (header.tableOffset % kAlignment != 0 || tableBytes > file_->size() ||
      header.tableOffset != file_->size() - tableBytes) {
    file_->damaged("its table of sections is out of place");
  }
  const Array<uint8_t> table = bytesAt(header.tableOffset, tableBytes);
  if (checksumOf(table) != header.tableChecksum) file_->damaged("its table of sections fails its checksum");

  uint64_t end = sizeof(Header);
  for (const SectionEntry& entry : table.as<SectionEntry>()) {
    const std::string name(entry.name, strnlen(entry.name, sizeof entry.name));
    require(entry.offset == end && end <= header.tableOffset && entry.bytes < header.tableOffset - end, name,
            "is out of place");
    require(sections_.emplace(name, Section{entry}).second, name, "comes twice");
    end += padded(entry.bytes);
  }
}

Header SectionReader::readHeader() const {
  Header header{};
  if (file_->size() < sizeof header) file_->damaged("it is cut short");
  std::memcpy(&header, bytesAt(0, sizeof header).data(), sizeof header);
  if (!std::ranges::equal(header.magic, kMagic)) file_->damaged("it does not start as an .mpg file does");
  if (header.version > kVersion) {
    throw Error(Code::Input, text(file_->name(), ": it was saved in version ", header.version,
                                  " of the .mpg format, and this monopath reads up to version ", kVersion,
                                  ". Use a newer monopath, or convert the source file again."));
  }
  const uint64_t checksum = std::exchange(header.checksum, 0);
  if (checksum != checksumOf(bytesOf(&header)) || header.version == 0)
    file_->damaged("its header fails its checksum");
  if (file_->size() != header.fileBytes) {
    file_->damaged(text(file_->size() < header.fileBytes ? "it is cut short, with " : "it has grown to ",
                        file_->size(), " bytes of ", header.fileBytes));
  }
  return header;
}

Array<uint8_t> SectionReader::take(const std::string& name, const Test& test) {
  require(has(name), name, "is missing");
  Section& section = sections_.at(name);
  const Array<uint8_t> stored(padded(section.entry.bytes));
  const Array<uint8_t> bytes = stored.slice(0, section.entry.bytes);
  std::atomic<bool> sound = true;
  const auto hashOf = [&](size_t piece) {
    const size_t at = piece * kPieceBytes;
    const Array<uint8_t> part = stored.slice(at, std::min(kPieceBytes, stored.size() - at));
    file_->readAt(section.entry.offset + at, part);
    const uint64_t hash = hashPiece(part, piece);
    if (test && !test(bytes.slice(at, std::min(kPieceBytes, bytes.size() - at)))) sound = false;
    return hash;
  };
  const size_t pieces = (stored.size() + kPieceBytes - 1) / kPieceBytes;
  require(parallelSum<uint64_t>(run_, pieces, hashOf, 2) == section.entry.checksum, name,
          "fails its checksum");
  require(sound, name, "holds a value out of range");
  section.taken = true;
  run_.report("checking", double(checked_ += stored.size()), double(file_->size()));
  return bytes;
}

Extent SectionReader::extent(const std::string& name) {
  require(has(name), name, "is missing");
  auto& [entry, taken] = sections_.at(name);
  taken = true;
  return {file_, entry.offset, entry.bytes, entry.checksum, name};
}

void SectionReader::passOver(const std::string& prefix) {
  for (auto& [name, section] : sections_) section.taken |= name.starts_with(prefix);
}

void SectionReader::finish() const {
  for (const auto& [name, section] : sections_) {
    if (section.taken || !(section.entry.flags & SectionEntry::kRequired)) continue;
    throw Error(
        Code::Input,
        text(file_->name(), ": it needs the section ", quote(name),
             ", which this monopath does not know. Use a newer one, or convert the source file again."));
  }
  run_.report("checking", double(file_->size()), double(file_->size()));
}

void SectionReader::require(bool holds, const std::string& name, const char* problem) const {
  if (!holds) file_->damaged(text("the section ", quote(name), " ", problem));
}

}  // namespace monopath::io
