// Atomics that mean the same on a GPU and on the host. All are relaxed: the end of a launch publishes its
// writes.
#pragma once

#include "kernels/types.hpp"

#ifndef __CUDACC__
#include "kernels/atomic.hpp"
#endif

#ifdef __CUDACC__
#define MONOPATH_ON_DEVICE __device__ __forceinline__
#else
#define MONOPATH_ON_DEVICE MONOPATH_INLINE
#endif

namespace monopath::device {

// The 64-bit type that CUDA's atomics take.
using Count = unsigned long long;

#ifdef __CUDACC__

template <class T>
MONOPATH_ON_DEVICE T peek(const T& slot) {
  return *static_cast<const volatile T*>(&slot);
}

// Each returns what the slot held. CUDA swaps only integers, so floats go by their bits.
MONOPATH_ON_DEVICE unsigned swapIf(unsigned& slot, unsigned seen, unsigned value) {
  return atomicCAS(&slot, seen, value);
}
MONOPATH_ON_DEVICE float swapIf(float& slot, float seen, float value) {
  return __int_as_float(
      atomicCAS(reinterpret_cast<int*>(&slot), __float_as_int(seen), __float_as_int(value)));
}
MONOPATH_ON_DEVICE double swapIf(double& slot, double seen, double value) {
  return __longlong_as_double(atomicCAS(reinterpret_cast<Count*>(&slot), Count(__double_as_longlong(seen)),
                                        Count(__double_as_longlong(value))));
}

// True for the caller that lowered the slot. An integer minimum of the bits would misorder negative costs.
template <class Cost>
MONOPATH_ON_DEVICE bool lowerTo(Cost& slot, Cost value) {
  for (Cost seen = peek(slot); value < seen;) {
    const Cost held = swapIf(slot, seen, value);
    // Equal numbers have equal bits, but for the two zeros.
    if (held == seen && signbit(held) == signbit(seen)) return true;
    seen = held;
  }
  return false;
}

MONOPATH_ON_DEVICE void addTo(Count& slot, Count value) { atomicAdd(&slot, value); }
MONOPATH_ON_DEVICE void addTo(double& slot, double value) { atomicAdd(&slot, value); }
MONOPATH_ON_DEVICE void setBits(unsigned& word, unsigned bits) { atomicOr(&word, bits); }
MONOPATH_ON_DEVICE void keepBits(unsigned& word, unsigned bits) { atomicAnd(&word, bits); }
MONOPATH_ON_DEVICE unsigned lowestBit(unsigned word) { return __ffs(int(word)) - 1; }

#else

template <class T>
MONOPATH_ON_DEVICE T peek(const T& slot) {
  return loadRelaxed(slot);
}

template <class T>
MONOPATH_ON_DEVICE T swapIf(T& slot, T seen, T value) {
  __atomic_compare_exchange(&slot, &seen, &value, false, __ATOMIC_RELAXED, __ATOMIC_RELAXED);
  return seen;
}

MONOPATH_ON_DEVICE void addTo(Count& slot, Count value) {
  __atomic_fetch_add(&slot, value, __ATOMIC_RELAXED);
}
MONOPATH_ON_DEVICE void addTo(double& slot, double value) {
  for (double seen = peek(slot);;) {
    double sum = seen + value;
    if (__atomic_compare_exchange(&slot, &seen, &sum, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED)) return;
  }
}
MONOPATH_ON_DEVICE void setBits(unsigned& word, unsigned bits) {
  __atomic_fetch_or(&word, bits, __ATOMIC_RELAXED);
}
MONOPATH_ON_DEVICE void keepBits(unsigned& word, unsigned bits) {
  __atomic_fetch_and(&word, bits, __ATOMIC_RELAXED);
}
MONOPATH_ON_DEVICE unsigned lowestBit(unsigned word) { return __builtin_ctz(word); }

#endif

// A bit for each vertex.
struct VertexSet {
  unsigned* words;

  MONOPATH_ON_DEVICE bool has(Vertex v) const { return peek(words[v / 32]) >> v % 32 & 1; }
  MONOPATH_ON_DEVICE void add(Vertex v) const {
    if (!has(v)) setBits(words[v / 32], 1u << v % 32);
  }
  MONOPATH_ON_DEVICE void remove(Vertex v) const {
    if (has(v)) keepBits(words[v / 32], ~(1u << v % 32));
  }
};

}  // namespace monopath::device
