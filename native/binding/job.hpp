#pragma once

#include <napi.h>

#include <functional>

#include "support/run.hpp"

namespace monopath::binding {

// Work for a pool thread. It holds native objects only, so it needs nothing of the environment that began it.
struct Job {
  // Turns the outcome into a JavaScript value, back on the environment's thread.
  using Delivery = std::function<Napi::Value(Napi::Env)>;

  Run run;
  std::function<Delivery(Run&)> work;
};

}  // namespace monopath::binding
