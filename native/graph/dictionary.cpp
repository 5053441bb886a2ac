#include "graph/dictionary.hpp"

namespace monopath {

size_t Dictionary::slotFor(std::string_view word) const {
  const size_t mask = table_.size() - 1;
  size_t slot = std::hash<std::string_view>()(word) & mask;
  while (table_[slot] != kEmpty && (*this)[table_[slot]] != word) slot = (slot + 1) & mask;
  return slot;
}

std::optional<uint32_t> Dictionary::find(std::string_view word) const {
  const uint32_t code = table_[slotFor(word)];
  return code == kEmpty ? std::nullopt : std::optional(code);
}

uint32_t Dictionary::add(std::string_view word) {
  const size_t slot = slotFor(word);
  if (table_[slot] != kEmpty) return table_[slot];
  const uint32_t added = table_[slot] = size();
  text_ += word;
  ends_.push_back(text_.size());
  if (size() > table_.size() / 2) {
    table_.assign(table_.size() * 2, kEmpty);
    for (uint32_t code = 0; code < size(); ++code) table_[slotFor((*this)[code])] = code;
  }
  return added;
}

std::vector<uint32_t> Dictionary::addAll(const Dictionary& other) {
  std::vector<uint32_t> codes(other.size());
  for (uint32_t code = 0; code < other.size(); ++code) codes[code] = add(other[code]);
  return codes;
}

}  // namespace monopath
