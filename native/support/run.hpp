#pragma once

#include <atomic>
#include <exception>

#include "support/turn.hpp"

namespace monopath {

#ifdef _OPENMP
inline constexpr bool kOpenMp = true;
#else
inline constexpr bool kOpenMp = false;
#endif

struct Cancelled : std::exception {
  const char* what() const noexcept override { return "The call was cancelled."; }
};

// One call's link to its caller: how many threads it may use, whether to stop, and how far it has come.
class Run {
 public:
  struct Progress {
    const char* phase;
    double done, total;
  };

  // 0 asks for every core.
  explicit Run(int threads = 0) { limitThreads(threads); }
  // For a part of `whole` that has threads of its own, and is cancelled with it.
  Run(const Run& whole, int threads) : cancelled_(whole.cancelled_) { limitThreads(threads); }
  void limitThreads(int threads);

  // OMP_NUM_THREADS, or else the cores that this process may use.
  static int cores();

  // Thread numbers stay below this for the whole call: the size for per-thread scratch space.
  int maxThreads() const { return maxThreads_; }
  // This call's share of the cores right now, from 1 to maxThreads().
  int threads() const;

  void cancel() { cancelled_.store(true, std::memory_order_relaxed); }
  // The call counts as running for as long as this lives, so that calls at the same time share the cores.
  [[nodiscard]] Turn takeTurn() const { return Turn(cancelled_); }
  // Where the call may be stopped, or paused for another.
  void checkpoint() const {
    Turn::offer();
    if (cancelled_.load(std::memory_order_relaxed)) throw Cancelled();
  }

  // `phase` must be a literal. A reader may see the fields of two reports mixed, which a progress bar
  // survives.
  void report(const char* phase, double done, double total) {
    phase_.store(phase, std::memory_order_relaxed);
    done_.store(done, std::memory_order_relaxed);
    total_.store(total, std::memory_order_relaxed);
  }
  Progress progress() const { return {phase_, done_, total_}; }

 private:
  int maxThreads_ = 1;
  std::atomic<bool> ownFlag_ = false;
  std::atomic<bool>& cancelled_ = ownFlag_;
  std::atomic<const char*> phase_ = "";
  std::atomic<double> done_ = 0, total_ = 0;
};

}  // namespace monopath
