#pragma once

#include <cstdint>

namespace monopath {

// SplitMix64 (Steele, Lea and Flood, 2014). Streams are cheap to start, so a parallel loop gives each item
// its own and its output does not depend on the threads.
class Random {
 public:
  explicit Random(uint64_t seed, uint64_t stream = 0) : state_(mix(mix(seed + kGamma) + stream)) {}

  uint64_t next() { return mix(state_ += kGamma); }
  uint64_t below(uint64_t limit) { return uint64_t(__uint128_t(next()) * limit >> 64); }

 private:
  static constexpr uint64_t kGamma = 0x9e3779b97f4a7c15;
  static uint64_t mix(uint64_t x) {
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return x ^ x >> 31;
  }

  uint64_t state_;
};

}  // namespace monopath
