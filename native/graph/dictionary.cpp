#include "graph/dictionary.hpp"

#include <utility>

namespace monopath {
namespace {

uint32_t hashOf(std::string_view word) { return uint32_t(std::hash<std::string_view>()(word)); }

}  // namespace

size_t Dictionary::slotFor(std::string_view word, uint32_t hash) const {
  const size_t mask = table_.size() - 1;
  for (size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot slot = table_[at];
    if (slot.code == kEmpty || (slot.hash == hash && (*this)[slot.code] == word)) return at;
  }
}

std::optional<uint32_t> Dictionary::find(std::string_view word) const {
  const uint32_t code = table_[slotFor(word, hashOf(word))].code;
  return code == kEmpty ? std::nullopt : std::optional(code);
}

uint32_t Dictionary::add(std::string_view word) { return add(word, hashOf(word)); }

uint32_t Dictionary::add(std::string_view word, uint32_t hash) {
  Slot& slot = table_[slotFor(word, hash)];
  if (slot.code != kEmpty) return slot.code;
  slot = {size(), hash};
  text_ += word;
  ends_.push_back(text_.size());
  if (size() > table_.size() / 2) grow();
  return size() - 1;
}

void Dictionary::grow() {
  const size_t mask = 2 * table_.size() - 1;
  for (const Slot slot : std::exchange(table_, std::vector<Slot>(mask + 1))) {
    if (slot.code == kEmpty) continue;
    size_t at = slot.hash & mask;
    while (table_[at].code != kEmpty) at = (at + 1) & mask;
    table_[at] = slot;
  }
}

std::vector<uint32_t> Dictionary::addAll(const Dictionary& other) {
  // Each entry is its word's hash until it becomes its code, so that slots can be fetched ahead of their
  // turn.
  constexpr uint32_t kAhead = 16;
  std::vector<uint32_t> entries(other.size());
  for (const Slot slot : other.table_) {
    if (slot.code != kEmpty) entries[slot.code] = slot.hash;
  }
  for (uint32_t code = 0; code < other.size(); ++code) {
    if (code + kAhead < other.size())
      __builtin_prefetch(&table_[entries[code + kAhead] & (table_.size() - 1)]);
    entries[code] = add(other[code], entries[code]);
  }
  return entries;
}

}  // namespace monopath
