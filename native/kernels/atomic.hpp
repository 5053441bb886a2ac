// Costs only ever fall, and every cost that a thread can read was achieved by a real path. So relaxed
// ordering is enough within a round, and the end of the parallel region publishes everything.
#pragma once

#include "kernels/types.hpp"

namespace monopath {

template <class T>
MONOPATH_INLINE T loadRelaxed(const T& slot) {
  T value;
  __atomic_load(&slot, &value, __ATOMIC_RELAXED);
  return value;
}

template <class T>
MONOPATH_INLINE void storeRelaxed(T& slot, T value) {
  __atomic_store(&slot, &value, __ATOMIC_RELAXED);
}

// Takes a cache line from the other cores. x86 compilers drop the hint unless told of a feature that every
// 64-bit processor either has or ignores.
MONOPATH_INLINE void prefetchToWrite(const void* address) {
#ifdef __x86_64__
  asm("prefetchw (%0)" : : "r"(address));
#else
  __builtin_prefetch(address, 1);
#endif
}

// True for the caller that lowered the slot.
template <class T>
MONOPATH_INLINE bool lowerTo(T& slot, T value) {
  for (T seen = loadRelaxed(slot); value < seen;) {
    if (__atomic_compare_exchange(&slot, &seen, &value, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED))
      return true;
  }
  return false;
}

}  // namespace monopath
