#include "disk/spool.hpp"

#include <cstring>

#include "io/saved/container.hpp"

namespace monopath::disk {
namespace {

// A record is a row of numbers and runs of bytes, each on a multiple of 8.
class RecordWriter {
 public:
  void number(uint64_t value) { words_.push_back(value); }
  void bytes(std::span<const uint8_t> bytes) {
    number(bytes.size());
    const size_t at = words_.size();
    words_.resize(at + (bytes.size() + 7) / 8);
    std::ranges::copy(bytes, reinterpret_cast<uint8_t*>(words_.data() + at));
  }
  void text(std::string_view text) { bytes(io::bytesOf(text.data(), text.size())); }

  std::span<const uint8_t> finish() {
    words_.resize(io::padded(words_.size() * 8) / 8);
    return io::bytesOf(words_.data(), words_.size());
  }

 private:
  std::vector<uint64_t> words_;
};

class RecordReader {
 public:
  explicit RecordReader(const Array<uint8_t>& record) : words_(record.as<uint64_t>()) {}

  uint64_t number() { return words_[at_++]; }
  Array<uint8_t> bytes() {
    const size_t length = number(), words = (length + 7) / 8;
    return words_.slice((at_ += words) - words, words).as<uint8_t>().slice(0, length);
  }
  std::string_view text() {
    const Array<char> text = bytes().as<char>();
    return {text.data(), text.size()};
  }

 private:
  Array<uint64_t> words_;
  size_t at_ = 0;
};

void write(RecordWriter& record, const Packed& block) {
  record.number(block.keys.wide);
  record.bytes(block.keys.memory);
  record.number(block.keys.names.size());
  for (uint32_t code = 0; code < block.keys.names.size(); ++code) record.text(block.keys.names[code]);
  record.number(block.cells.rows);
  record.number(block.cells.columns.size());
  for (const io::PackedCells& column : block.cells.columns) {
    record.number(uint64_t(column.cells.storage));
    record.bytes(column.cells.memory);
    record.bytes(io::bytesOf(column.spellings.entries.data(), column.spellings.entries.size()));
    record.text(column.spellings.text);
  }
}

Packed read(RecordReader record) {
  Packed block;
  block.keys.wide = record.number();
  block.keys.memory = record.bytes();
  for (uint64_t left = record.number(); left > 0; --left) block.keys.names.add(record.text());
  block.cells.rows = record.number();
  block.cells.columns.resize(record.number());
  for (io::PackedCells& column : block.cells.columns) {
    column.cells.storage = Storage(record.number());
    column.cells.memory = record.bytes();
    const auto entries = record.bytes().as<io::Spellings::Entry>();
    column.spellings.entries.assign(entries.begin(), entries.end());
    column.spellings.text = record.text();
  }
  return block;
}

}  // namespace

void Spool::add(uint64_t sequence, const Packed& block) {
  RecordWriter record;
  write(record, block);
  const auto bytes = record.finish();
  const Entry entry{sequence, file_->append(bytes), bytes.size(), io::checksumOf(bytes)};
  std::lock_guard lock(mutex_);
  entries_.push_back(entry);
}

void Spool::forEach(Run& run, const char* phase, const std::function<void(Packed&)>& visit) {
  std::ranges::stable_sort(entries_, {}, &Entry::sequence);
  Array<uint8_t> buffer;
  for (size_t i = 0; i < entries_.size(); ++i) {
    run.checkpoint();
    run.report(phase, i, entries_.size());
    if (buffer.size() < entries_[i].bytes) buffer = Array<uint8_t>(2 * entries_[i].bytes);
    const Array<uint8_t> record = buffer.slice(0, entries_[i].bytes);
    file_->readAt(entries_[i].offset, record);
    if (io::checksumOf(record) != entries_[i].checksum) file_->damaged("it fails its checksum");
    Packed block = read(RecordReader(record));
    visit(block);
  }
}

}  // namespace monopath::disk
