// Each file in this folder declares its functions in a static Module, with plain C++ signatures:
//
//   const Module module([](Exports& exports) {
//     exports.function("vertexCount", [](std::shared_ptr<Graph> graph) { return graph->vertexCount(); });
//     exports.job("buildGraph", [](Run& run, std::shared_ptr<EdgeTable> table) { ... });
//   });
#pragma once

#include <napi.h>

#include <exception>
#include <tuple>
#include <utility>

#include "binding/convert.hpp"
#include "binding/job.hpp"

namespace monopath::binding {

// The MonopathError, or the JavaScript exception, that a C++ exception stands for.
Napi::Value errorToJs(Napi::Env env, std::exception_ptr failure);

class Exports {
 public:
  explicit Exports(Napi::Object object) : object_(object) {}

  // Runs on the event loop, so it must be quick. Its first parameter may be the Napi::Env.
  template <class Body>
  void function(const char* name, Body body) {
    addFunction(name, +body);
  }

  // Returns a job that `run` in ts/native/job.ts starts. Its first parameter is the Run.
  template <class Body>
  void job(const char* name, Body body) {
    addJob(name, +body);
  }

 private:
  using Callback = std::function<Napi::Value(const Napi::CallbackInfo&)>;
  void add(const char* name, Callback callback);

  template <class... Args>
  static std::tuple<std::decay_t<Args>...> arguments(const Napi::CallbackInfo& info) {
    [[maybe_unused]] size_t next = 0;
    [[maybe_unused]] const auto read = [&]<class Arg>(std::type_identity<Arg>) {
      if constexpr (std::is_same_v<Arg, Napi::Env>) {
        return info.Env();
      } else {
        return fromJs<Arg>(info[next++]);
      }
    };
    return {read(std::type_identity<std::decay_t<Args>>())...};  // Braces evaluate from left to right.
  }

  template <class Result, class... Args>
  void addFunction(const char* name, Result (*body)(Args...)) {
    add(name, [body](const Napi::CallbackInfo& info) -> Napi::Value {
      if constexpr (std::is_void_v<Result>) {
        std::apply(body, arguments<Args...>(info));
        return info.Env().Undefined();
      } else {
        return toJs(info.Env(), std::apply(body, arguments<Args...>(info)));
      }
    });
  }

  template <class Result, class... Args>
  void addJob(const char* name, Result (*body)(Run&, Args...)) {
    add(name, [body](const Napi::CallbackInfo& info) {
      auto job = std::make_shared<Job>();
      job->work = [body, args = arguments<Args...>(info)](Run& run) mutable -> Job::Delivery {
        const auto call = [&](auto&... each) { return body(run, std::move(each)...); };
        if constexpr (std::is_void_v<Result>) {
          std::apply(call, args);
          return [](Napi::Env env) { return env.Undefined(); };
        } else {
          return [result = std::apply(call, args)](Napi::Env env) { return toJs(env, result); };
        }
      };
      return wrap(info.Env(), std::move(job));
    });
  }

  Napi::Object object_;
};

struct Module {
  explicit Module(void (*declare)(Exports&));
};

}  // namespace monopath::binding
