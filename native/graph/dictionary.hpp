#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace monopath {

// Distinct UTF-8 strings, numbered from 0 in order of first appearance.
class Dictionary {
 public:
  uint32_t size() const { return uint32_t(ends_.size()); }
  size_t bytes() const {
    return text_.size() + ends_.size() * sizeof(uint64_t) + table_.size() * sizeof(Slot);
  }

  std::string_view operator[](uint32_t code) const {
    const uint64_t begin = code == 0 ? 0 : ends_[code - 1];
    return std::string_view(text_).substr(begin, ends_[code] - begin);
  }

  std::optional<uint32_t> find(std::string_view word) const;
  // The word's code, which is new if the word is.
  uint32_t add(std::string_view word);
  // For each code of `other`, the code of the same word here.
  std::vector<uint32_t> addAll(const Dictionary& other);

 private:
  static constexpr uint32_t kEmpty = ~0u;
  // With the hash at hand, neither a probe that misses nor growing has to fetch a word.
  struct Slot {
    uint32_t code = kEmpty, hash = 0;
  };

  size_t slotFor(std::string_view word, uint32_t hash) const;
  uint32_t add(std::string_view word, uint32_t hash);
  void grow();

  std::string text_;
  std::vector<uint64_t> ends_;
  // Open addressing; a power of two long and at most half full.
  std::vector<Slot> table_ = std::vector<Slot>(16);
};

}  // namespace monopath
