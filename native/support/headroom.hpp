#pragma once

#include <cstddef>

namespace monopath {

// Whether `bytes` more can be mapped and still leave the rest of the process room under its limits on address
// space and data (`ulimit -v`, `ulimit -d`). We can report that memory has run out, but V8 ends the process,
// so it must never be the one that meets the limit.
bool leavesHeadroom(size_t bytes);

}  // namespace monopath
