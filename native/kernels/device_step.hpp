// What every device kernel is made of. A *step* is a struct that holds a launch's arguments, `threads` among
// them, and whose operator() is the work of one thread. Steps use no barrier and no warp intrinsic, so a GPU
// and a loop on the host run the same source.
#pragma once

#include "kernels/device_atomic.hpp"

// A struct crosses to the GPU as bytes. Both compilers see these lines, so neither can lay it out another
// way.
#define MONOPATH_LAYOUT(Type, bytes) static_assert(sizeof(Type) == (bytes) && alignof(Type) == 8)

#ifdef __CUDACC__
#define MONOPATH_ENTRY(name, ...)                                  \
  extern "C" __global__ void name(const __VA_ARGS__ step) {        \
    const unsigned thread = blockIdx.x * blockDim.x + threadIdx.x; \
    if (thread < step.threads) step(thread);                       \
  }
#endif

namespace monopath::device {

constexpr unsigned kWarp = 32;

#ifndef __CUDACC__
// A step compiled for the host.
struct HostStep {
  void (*run)(const void* arguments, unsigned firstThread, unsigned lastThread);
};

template <class Step>
constexpr HostStep kOnHost = {[](const void* arguments, unsigned firstThread, unsigned lastThread) {
  Step step;
  __builtin_memcpy(static_cast<void*>(&step), arguments, sizeof step);
  for (unsigned thread = firstThread; thread < lastThread && thread < step.threads; ++thread) step(thread);
}};
#endif

// A number of lists, and the sum of their weights.
struct Total {
  Count weight;
  unsigned lists;
  // In a leaf of the prefix sums: which of its 32 lists were chosen.
  unsigned chosen;
};
MONOPATH_LAYOUT(Total, 16);

// What launches tell the host. All zero at first.
struct Counters {
  // Of the latest selection.
  Total selected;
  // Arcs visited, and the turns that all lanes of their warps spent meanwhile.
  Count busyLanes, lanes;
  // The arc on which the rule gave NaN, and the number it was given.
  double nanInput;
  Vertex nanTail, nanHead;
  unsigned sawNan, overflowed;

  MONOPATH_ON_DEVICE void reportNan(Vertex tail, Vertex head, double input) {
    if (swapIf(sawNan, 0u, 1u) != 0) return;
    nanInput = input;
    nanTail = tail;
    nanHead = head;
  }
};
MONOPATH_LAYOUT(Counters, 56);

// Lists [firstList, lastList) of a packing, in which lists lie back to back: the whole graph, or a SubCSR.
// Offsets wrap at 2^32, which is harmless as only their differences within a window are used.
struct Window {
  // Null when list i is that of vertex i.
  const Vertex* vertices;
  const unsigned* offsets;
  unsigned firstList, lastList;
  // Arcs of the first list that lie before the window, and of the last that lie after it.
  unsigned before, after;

  MONOPATH_ON_DEVICE Vertex vertex(unsigned list) const { return vertices ? vertices[list] : list; }
  MONOPATH_ON_DEVICE unsigned begin(unsigned list) const {
    return list == firstList ? 0 : offsets[list] - offsets[firstList] - before;
  }
  MONOPATH_ON_DEVICE unsigned missing(unsigned list) const {
    return (list == firstList ? before : 0) + (list + 1 == lastList ? after : 0);
  }
  MONOPATH_ON_DEVICE unsigned length(unsigned list) const {
    return offsets[list + 1] - offsets[list] - missing(list);
  }
};
MONOPATH_LAYOUT(Window, 32);

// One thread's arcs: first, first + stride, ... below `end`.
struct Share {
  Vertex tail;
  unsigned first, end, stride;
};

// The chosen lists of a window, dealt out to threads. A list with several threads is Tigr's virtual split:
// they share the tail's value, and take its arcs in turn so that neighbouring lanes read neighbouring memory.
struct Work {
  Window window;
  // List lists[i] belongs to the threads from starts[i] to starts[i + 1].
  const unsigned *lists, *starts;
  const Vertex* heads;
  Counters* counters;
  unsigned listCount, threadCount;

  MONOPATH_ON_DEVICE unsigned positionOf(unsigned thread) const {
    // Every list has a thread, which bounds the search from both sides.
    const unsigned spare = threadCount - listCount;
    unsigned low = thread > spare ? thread - spare : 0, high = thread < listCount ? thread + 1 : listCount;
    while (high - low > 1) {
      const unsigned middle = low + (high - low) / 2;
      (starts[middle] <= thread ? low : high) = middle;
    }
    return low;
  }
  MONOPATH_ON_DEVICE Share shareAt(unsigned position, unsigned thread) const {
    const unsigned list = lists[position], begin = window.begin(list), start = starts[position];
    return {window.vertex(list), begin + thread - start, begin + window.length(list),
            starts[position + 1] - start};
  }
  MONOPATH_ON_DEVICE Share share(unsigned thread) const { return shareAt(positionOf(thread), thread); }
};
MONOPATH_LAYOUT(Work, 72);
MONOPATH_LAYOUT(Slots, 648);

}  // namespace monopath::device
