// Stream compaction without barriers: choose the active lists of a window, and write them out in order with
// the prefix sums of their weights. Weighed in arcs, that is a SubCSR; weighed in threads, it is a launch's
// Work. The sums form a tree in which each node has 32 children, and each level of it takes one launch.
#pragma once

#include "kernels/device_step.hpp"

namespace monopath::device {

constexpr unsigned kFanOut = 32;

// Only vertices with a cost up to `most` are worth choosing.
struct Ceiling {
  // Both null when all are.
  const float* narrow;
  const double* wide;
  double most;

  MONOPATH_ON_DEVICE bool admits(Vertex v) const {
    return narrow ? narrow[v] <= most : !wide || wide[v] <= most;
  }
};

// What the steps of one selection share. Leaf i stands for lists 32 * (firstList / 32 + i) and the 31 after
// it.
struct Selection {
  Window window;
  // The leaves, and then each level above them.
  Total* tree;
  unsigned threads;
  // A list weighs one for each `bound` arcs or part of them.
  unsigned bound;

  MONOPATH_ON_DEVICE unsigned firstOf(unsigned leaf) const { return (window.firstList / 32 + leaf) * 32; }
  MONOPATH_ON_DEVICE unsigned weigh(unsigned length) const { return (length - 1) / bound + 1; }
};

struct ChooseLists : Selection {
  VertexSet among;
  // Unless null: a vertex leaves this set when all of its list is chosen, as it is about to use its newest
  // value.
  VertexSet served;
  Ceiling ceiling;

  MONOPATH_ON_DEVICE void operator()(unsigned leaf) const {
    const unsigned first = firstOf(leaf);
    Total total{0, 0, 0};
    for (unsigned bits = window.vertices ? ~0u : peek(among.words[first / 32]); bits != 0; bits &= bits - 1) {
      const unsigned list = first + lowestBit(bits);
      if (list < window.firstList || list >= window.lastList) continue;
      const Vertex v = window.vertex(list);
      if (!among.has(v) || window.length(list) == 0 || !ceiling.admits(v)) continue;
      if (window.missing(list) > 0) {
        if (among.words == served.words) continue;  // It could never leave, and so would be chosen for ever.
      } else if (served.words) {
        served.remove(v);
      }
      total.weight += weigh(window.length(list));
      total.lists += 1;
      total.chosen |= 1u << (list - first);
    }
    tree[leaf] = total;
  }
};
MONOPATH_LAYOUT(ChooseLists, 88);

// Turns each group of siblings into its exclusive prefix sums, and gives their parent the total.
struct SumSiblings {
  Total *children, *parents;
  unsigned threads, childCount;

  MONOPATH_ON_DEVICE void operator()(unsigned parent) const {
    Total sum{0, 0, 0};
    for (unsigned i = parent * kFanOut; i < childCount && i < (parent + 1) * kFanOut; ++i) {
      const Total child = children[i];
      children[i] = {sum.weight, sum.lists, child.chosen};
      sum.weight += child.weight;
      sum.lists += child.lists;
    }
    parents[parent] = sum;
  }
};
MONOPATH_LAYOUT(SumSiblings, 24);

struct WriteLists : Selection {
  unsigned *lists, *starts;

  MONOPATH_ON_DEVICE void operator()(unsigned leaf) const {
    unsigned bits = tree[leaf].chosen;
    if (bits == 0) return;
    unsigned position = 0, start = 0;
    const Total* level = tree;
    for (unsigned node = leaf, size = threads;; node /= kFanOut) {
      position += level[node].lists;
      start += unsigned(level[node].weight);
      if (size <= kFanOut) break;
      level += size;
      size = (size + kFanOut - 1) / kFanOut;
    }
    if (position == 0) starts[0] = 0;
    for (; bits != 0; bits &= bits - 1) {
      const unsigned list = firstOf(leaf) + lowestBit(bits);
      lists[position] = list;
      starts[++position] = start += weigh(window.length(list));
    }
  }
};
MONOPATH_LAYOUT(WriteLists, 64);

// A warp runs for as long as its busiest lane. Each thread here counts that for a few warps of a launch.
struct CountLanes {
  static constexpr unsigned kSpan = 4 * kWarp;
  Work work;
  unsigned threads;

  MONOPATH_ON_DEVICE void operator()(unsigned span) const {
    Count busy = 0, turns = 0;
    unsigned thread = span * kSpan, position = work.positionOf(thread);
    for (unsigned warp = 0; warp < kSpan / kWarp; ++warp) {
      unsigned longest = 0;
      for (unsigned lane = 0; lane < kWarp && thread < work.threadCount; ++lane, ++thread) {
        if (thread == work.starts[position + 1]) ++position;
        const Share share = work.shareAt(position, thread);
        const unsigned arcs = (share.end - share.first - 1) / share.stride + 1;
        busy += arcs;
        longest = arcs > longest ? arcs : longest;
      }
      turns += longest;
    }
    addTo(work.counters->busyLanes, busy);
    addTo(work.counters->lanes, turns * kWarp);
  }
};
MONOPATH_LAYOUT(CountLanes, 80);

}  // namespace monopath::device
