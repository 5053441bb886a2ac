// Starting threads where the system may have none to give.
#pragma once

#include <functional>

namespace monopath {

// Runs `body` on a new, detached thread. False if there is no room for one.
bool spawn(std::function<void()> body);

// How many threads, from 1 to `wanted`, this thread's next OpenMP region may have. OpenMP ends the process
// when it cannot start one, so a team grows only by as many as could be started just before.
int formTeam(int wanted);

// Sleeps briefly, and longer the more often it has been called in a row.
void standAside(int times);

}  // namespace monopath
