#pragma once

#include <functional>

namespace monopath {

// Runs `task`, which must not throw, on one of the process's own threads, about one for each core. They are
// not libuv's, so any number of queries leaves Node's file I/O alone.
void submit(std::function<void()> task);

}  // namespace monopath
