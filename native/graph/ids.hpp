#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string>

#include "graph/dictionary.hpp"
#include "support/array.hpp"

namespace monopath {

// The value of an id that is a plain whole number: no sign, no leading zero, below 2^53.
inline std::optional<uint64_t> plainNumber(std::string_view id) {
  if (id.empty() || id.size() > 16 || (id[0] == '0' && id.size() > 1)) return std::nullopt;
  uint64_t number = 0;
  for (const char digit : id) {
    if (digit < '0' || digit > '9') return std::nullopt;
    number = number * 10 + (digit - '0');
  }
  return number < uint64_t{1} << 53 ? std::optional(number) : std::nullopt;
}

// The user's ids by index: whole numbers, ascending, or else strings in order of first appearance.
struct Ids {
  Array<double> numbers;
  // Set when the ids are strings.
  std::shared_ptr<const Dictionary> words;

  uint32_t size() const { return words ? words->size() : uint32_t(numbers.size()); }
  size_t bytes() const { return words ? words->bytes() : numbers.bytes(); }

  std::optional<uint32_t> find(double number) const {
    const double* found = std::lower_bound(numbers.begin(), numbers.end(), number);
    if (found == numbers.end() || *found != number) return std::nullopt;
    return uint32_t(found - numbers.begin());
  }

  // An id as a message shows it.
  std::string quote(uint32_t index) const {
    return words ? '"' + std::string((*words)[index]) + '"' : std::to_string(uint64_t(numbers[index]));
  }
};

}  // namespace monopath
