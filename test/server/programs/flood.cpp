// Ends when a long call has got its turn back a few times, while new calls are always waiting for one.
// Through the pool, a flood has gaps that would let it in by luck.
#include <cstdio>
#include <cstdlib>
#include <thread>

#include "support/run.hpp"
#include "support/turn.hpp"

using namespace std::chrono_literals;
using monopath::Turn;

int monopath::Run::cores() { return 2; }

int main() {
  static const std::atomic<bool> cancelled = false;
  const Turn longCall(cancelled);
  for (int i = 0; i < 8; ++i) {
    std::thread([] {
      for (;;) {
        const Turn shortCall(cancelled);
        std::this_thread::sleep_for(5ms);
      }
    }).detach();
  }
  for (int slice = 0; slice < 3; ++slice) {
    std::this_thread::sleep_for(30ms);
    Turn::offer();
  }
  std::puts("went on");
  std::fflush(stdout);
  std::_Exit(0);
}
