#include "support/pool.hpp"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "support/run.hpp"

namespace monopath {
namespace {

class Pool {
 public:
  void submit(std::function<void()> task) {
    std::lock_guard lock(mutex_);
    // At least two threads, so that one long call never holds up all others.
    if (idle_.empty() && threads_ < std::max(2, Run::cores())) addThread();
    tasks_.push_back(std::move(task));
    if (idle_.empty()) return;
    // The lowest number first: calls made one after another then keep to one thread, and so to one OpenMP
    // team.
    const auto first = std::ranges::min_element(idle_, {}, &Sleeper::number);
    (*first)->called = true;
    (*first)->bell.notify_one();
    idle_.erase(first);
  }

 private:
  struct Sleeper {
    int number;
    bool called = false;
    std::condition_variable bell{};
  };

  void addThread() {
    try {
      std::thread([this, number = threads_] { serve(number); }).detach();
      ++threads_;
    } catch (const std::system_error&) {
      if (threads_ == 0) throw;
    }
  }

  [[noreturn]] void serve(int number) {
    Sleeper self{number};
    std::unique_lock lock(mutex_);
    for (;;) {
      while (!tasks_.empty()) {
        std::function<void()> task = std::move(tasks_.front());
        tasks_.pop_front();
        lock.unlock();
        task();
        task = nullptr;
        lock.lock();
      }
      self.called = false;
      idle_.push_back(&self);
      self.bell.wait(lock, [&] { return self.called; });
    }
  }

  std::mutex mutex_;
  std::deque<std::function<void()>> tasks_;
  std::vector<Sleeper*> idle_;
  int threads_ = 0;
};

}  // namespace

void submit(std::function<void()> task) {
  static Pool& pool = *new Pool;  // Never destroyed: its threads sleep through the process's exit.
  pool.submit(std::move(task));
}

}  // namespace monopath
