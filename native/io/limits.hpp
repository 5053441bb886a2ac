// What a reader refuses with ERR_LIMIT. docs/files.md lists these.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace monopath::io {

inline constexpr uint64_t kMostVertices = 0x7fff'ffff;
inline constexpr size_t kMostInputColumns = 1024;
inline constexpr size_t kLongestLine = size_t{256} << 20;
// Compressed input may grow by this factor, once it is past kFreeExpansion bytes.
inline constexpr uint64_t kMostExpansion = 500, kFreeExpansion = uint64_t{128} << 20;

// Throws unless a graph of this size can be numbered and held in memory. `where` opens the message.
void requireRoom(const std::string& where, double vertices, double edges);

}  // namespace monopath::io
