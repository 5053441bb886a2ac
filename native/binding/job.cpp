#include "binding/job.hpp"

#include <condition_variable>
#include <list>
#include <mutex>

#include "binding/environment.hpp"
#include "binding/module.hpp"
#include "support/pool.hpp"

namespace monopath::binding {

// Carries the outcomes of jobs from the pool back to one environment. When that environment ends, its jobs
// are cancelled and awaited, so none is left running into the process's exit.
class Mailbox : public std::enable_shared_from_this<Mailbox> {
 public:
  explicit Mailbox(Napi::Env env) {
    NAPI_THROW_IF_FAILED_VOID(
        env, napi_create_threadsafe_function(env, nullptr, nullptr, Napi::String::New(env, "monopath"), 0, 1,
                                             nullptr, nullptr, this, deliver, &bell_));
    napi_unref_threadsafe_function(env, bell_);
    // Hooks run in reverse order, so this one comes before Node destroys the bell.
    env.AddCleanupHook([this] { close(); });
  }

  Napi::Value start(Napi::Env env, std::shared_ptr<Job> job) {
    const auto promise = Napi::Promise::Deferred::New(env);
    std::lock_guard lock(mutex_);
    const auto letter = letters_.insert(letters_.end(), {std::move(job), promise});
    try {
      submit([self = shared_from_this(), letter] { self->perform(letter); });
    } catch (...) {
      letters_.erase(letter);
      throw;
    }
    if (awaited_++ == 0) napi_ref_threadsafe_function(env, bell_);
    return promise.Promise();
  }

  // Cancels every job, and returns once none is running.
  void close() {
    std::unique_lock lock(mutex_);
    closed_ = true;
    for (Letter& letter : letters_) letter.job->run.cancel();
    quiet_.wait(lock, [&] { return running_ == 0; });
  }

 private:
  struct Letter {
    std::shared_ptr<Job> job;
    Napi::Promise::Deferred promise;
    Job::Delivery delivery{};
    std::exception_ptr failure{};
  };
  using Letters = std::list<Letter>;

  void perform(Letters::iterator letter) {
    std::unique_lock lock(mutex_);
    if (closed_) return;
    ++running_;
    lock.unlock();
    try {
      const Run::Active active;
      Job& job = *letter->job;
      auto work = std::exchange(job.work, nullptr);
      job.run.checkpoint();
      letter->delivery = work(job.run);
    } catch (...) {
      letter->failure = std::current_exception();
    }
    lock.lock();
    finished_.splice(finished_.end(), letters_, letter);
    if (!closed_) napi_call_threadsafe_function(bell_, nullptr, napi_tsfn_nonblocking);
    if (--running_ == 0) quiet_.notify_all();
  }

  static void deliver(napi_env env, napi_value, void* mailbox, void*) {
    if (env == nullptr) return;
    try {
      static_cast<Mailbox*>(mailbox)->settleOne(env);
    } catch (const std::exception&) {
      // The environment is being terminated and can run no JavaScript: nobody is left to tell.
    }
  }

  void settleOne(Napi::Env env) {
    std::unique_lock lock(mutex_);
    const Letter letter = std::move(finished_.front());
    finished_.pop_front();
    lock.unlock();
    if (--awaited_ == 0) napi_unref_threadsafe_function(env, bell_);
    try {
      if (letter.failure) std::rethrow_exception(letter.failure);
      letter.promise.Resolve(letter.delivery(env));
    } catch (...) {
      letter.promise.Reject(errorToJs(env, std::current_exception()));
    }
  }

  napi_threadsafe_function bell_ = nullptr;
  size_t awaited_ = 0;  // Only the environment's thread touches this; the mutex guards what follows.
  std::mutex mutex_;
  std::condition_variable quiet_;
  Letters letters_, finished_;
  int running_ = 0;
  bool closed_ = false;
};

struct Progress {
  std::string phase;
  double done, total;
};
MONOPATH_FIELDS(Progress, FIELD(phase), FIELD(done), FIELD(total));

namespace {

const Module module([](Exports& exports) {
  exports.function("startJob", [](Napi::Env env, std::shared_ptr<Job> job, int threads) {
    auto& mailbox = Environment::of(env).mailbox;
    if (!mailbox) mailbox = std::make_shared<Mailbox>(env);
    job->run.limitThreads(threads);
    return mailbox->start(env, std::move(job));
  });
  exports.function("cancelJob", [](std::shared_ptr<Job> job) { job->run.cancel(); });
  exports.function("jobProgress", [](std::shared_ptr<Job> job) {
    const auto [phase, done, total] = job->run.progress();
    return Progress{phase, done, total};
  });
});

}  // namespace
}  // namespace monopath::binding
