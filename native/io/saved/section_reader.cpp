#include "io/saved/section_reader.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "io/messages.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"

namespace monopath::io {
namespace {

// Up to this size a copy is about as quick as a mapping, and nothing that happens to the file can reach it.
constexpr size_t kLargestCopied = size_t{16} << 20;

Array<uint8_t> mapFile(const std::string& path) {
  const auto fail = [&] {
    const int cause = errno;
    throw Error(cause == ENOMEM ? Code::Limit : Code::Input,
                text(path, ": cannot be read (", std::generic_category().message(cause), ")."));
  };
  const struct File {
    int descriptor;
    ~File() { close(descriptor); }
  } file{open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)};
  struct stat status {};
  if (file.descriptor < 0 || fstat(file.descriptor, &status) != 0) fail();
  const size_t size = status.st_size;

  if (size > kLargestCopied) {
    void* const data = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.descriptor, 0);
    if (data == MAP_FAILED) fail();
    return {{data, [size](void* mapped) { munmap(mapped, size); }}, static_cast<uint8_t*>(data), size};
  }
  const Array<uint8_t> copy(size);
  size_t held = 0;
  for (ssize_t got; held < size && (got = read(file.descriptor, copy.data() + held, size - held)) != 0;) {
    if (got < 0 && errno != EINTR) fail();
    held += std::max<ssize_t>(got, 0);
  }
  return copy.slice(0, held);
}

}  // namespace

SectionReader::SectionReader(Run& run, std::string path)
    : run_(run), path_(std::move(path)), file_(mapFile(path_)) {
  const Header header = readHeader();
  const uint64_t tableBytes = uint64_t{header.sectionCount} * sizeof(SectionEntry);
  if (header.tableOffset % kAlignment != 0 || tableBytes > file_.size() ||
      header.tableOffset != file_.size() - tableBytes) {
    damaged("its table of sections is out of place");
  }
  const Array<uint8_t> table = file_.slice(header.tableOffset, tableBytes);
  if (checksumOf(table) != header.tableChecksum) damaged("its table of sections fails its checksum");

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
  std::copy_n(file_.data(), std::min(file_.size(), sizeof header), reinterpret_cast<uint8_t*>(&header));
  if (file_.size() < sizeof header) damaged("it is cut short");
  if (!std::ranges::equal(header.magic, kMagic)) damaged("it does not start as an .mpg file does");
  if (header.version > kVersion) {
    throw Error(Code::Input, text(path_, ": it was saved in version ", header.version,
                                  " of the .mpg format, and this monopath reads up to version ", kVersion,
                                  ". Use a newer monopath, or convert the source file again."));
  }
  const uint64_t checksum = std::exchange(header.checksum, 0);
  if (checksum != checksumOf(bytesOf(&header)) || header.version == 0)
    damaged("its header fails its checksum");
  if (file_.size() != header.fileBytes) {
    damaged(text(file_.size() < header.fileBytes ? "it is cut short, with " : "it has grown to ",
                 file_.size(), " bytes of ", header.fileBytes));
  }
  return header;
}

Array<uint8_t> SectionReader::take(const std::string& name, const Test& test) {
  require(has(name), name, "is missing");
  Section& section = sections_.at(name);
  const std::span<const uint8_t> stored(file_.data() + section.entry.offset, padded(section.entry.bytes));
  const Array<uint8_t> bytes = file_.slice(section.entry.offset, section.entry.bytes);
  std::atomic<bool> sound = true;
  const auto hashOf = [&](size_t piece) {
    const size_t at = piece * kPieceBytes;
    const uint64_t hash = hashPiece(stored.subspan(at, std::min(kPieceBytes, stored.size() - at)), piece);
    if (test && !test(bytes.slice(at, std::min(kPieceBytes, bytes.size() - at)))) sound = false;
    return hash;
  };
  const size_t pieces = (stored.size() + kPieceBytes - 1) / kPieceBytes;
  require(parallelSum<uint64_t>(run_, pieces, hashOf, 2) == section.entry.checksum, name,
          "fails its checksum");
  require(sound, name, "holds a value out of range");
  section.taken = true;
  run_.report("checking", double(checked_ += stored.size()), double(file_.size()));
  return bytes;
}

void SectionReader::finish() const {
  for (const auto& [name, section] : sections_) {
    if (section.taken || !(section.entry.flags & SectionEntry::kRequired)) continue;
    throw Error(
        Code::Input,
        text(path_, ": it needs the section ", quote(name),
             ", which this monopath does not know. Use a newer one, or convert the source file again."));
  }
  run_.report("checking", double(file_.size()), double(file_.size()));
}

void SectionReader::require(bool holds, const std::string& name, const char* problem) const {
  if (!holds) damaged(text("the section ", quote(name), " ", problem));
}

void SectionReader::damaged(const std::string& problem) const {
  throw Error(Code::Input, text(path_, ": the saved graph is damaged: ", problem,
                                ". Copy it again, or convert the source file again."));
}

}  // namespace monopath::io
