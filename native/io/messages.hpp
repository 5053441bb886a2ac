#pragma once

#include <charconv>
#include <cmath>
#include <string>
#include <string_view>
#include <type_traits>

namespace monopath::io {

// Its parts in a row, with numbers in their shortest form.
template <class... Parts>
std::string text(const Parts&... parts) {
  std::string joined;
  const auto append = [&]<class Part>(const Part& part) {
    if constexpr (std::is_floating_point_v<Part>) {
      char digits[32];
      const bool whole = std::abs(part) < 1e18 && part == std::trunc(part);
      joined.append(digits, (whole ? std::to_chars(digits, std::end(digits), int64_t(part))
                                   : std::to_chars(digits, std::end(digits), part))
                                .ptr);
    } else if constexpr (std::is_integral_v<Part>) {
      joined += std::to_string(part);
    } else {
      joined += part;
    }
  };
  (append(parts), ...);
  return joined;
}

// A piece of the input as a message shows it: in quotes, cut short, and harmless to a terminal.
inline std::string quote(std::string_view piece) {
  constexpr size_t kLongest = 60;
  std::string shown = "\"";
  for (const unsigned char byte : piece) {
    if (shown.size() > kLongest && (byte & 0xc0) != 0x80) return shown + "…\"";
    shown += byte == '\t' ? ' ' : byte < ' ' || byte == 0x7f ? '?' : char(byte);
  }
  return shown + '"';
}

}  // namespace monopath::io
