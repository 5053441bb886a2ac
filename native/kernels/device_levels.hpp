// Brandes' sums between one level of hops and the next, in one number for each vertex. All of them are
// positive, so the sign is free to tell a finished number, which is stored negated, from a sum that is still
// growing.
#pragma once

#include "kernels/device_step.hpp"

namespace monopath::device {

// The vertices of a physical split are given their owner's numbers, so the arcs between them carry nothing.
struct SumLevels {
  Work work;
  double* numbers;
  Vertex firstSplit;
  unsigned threads;
};

// Each tail adds its number to those of its heads that are not finished.
struct SendDown : SumLevels {
  MONOPATH_ON_DEVICE void operator()(unsigned thread) const {
    const Share share = work.share(thread);
    const double sent = -numbers[share.tail];
    for (unsigned arc = share.first; arc < share.end; arc += share.stride) {
      const Vertex head = work.heads[arc];
      if (head < firstSplit && peek(numbers[head]) >= 0) addTo(numbers[head], sent);
    }
  }
};
MONOPATH_LAYOUT(SendDown, 88);

// Each tail adds up the numbers of its heads that are finished.
struct CollectUp : SumLevels {
  MONOPATH_ON_DEVICE void operator()(unsigned thread) const {
    const Share share = work.share(thread);
    double sum = 0;
    for (unsigned arc = share.first; arc < share.end; arc += share.stride) {
      const Vertex head = work.heads[arc];
      if (const double number = peek(numbers[head]); head < firstSplit && number < 0) sum -= number;
    }
    if (sum > 0) addTo(numbers[share.tail], sum);
  }
};
MONOPATH_LAYOUT(CollectUp, 88);

// Moves a few vertices' numbers between their places and a short array that is copied whole.
struct Deliver {
  const Vertex* vertices;
  double *parcel, *numbers;
  unsigned threads, fromParcel;

  MONOPATH_ON_DEVICE void operator()(unsigned i) const {
    if (fromParcel) {
      numbers[vertices[i]] = parcel[i];
    } else {
      parcel[i] = numbers[vertices[i]];
    }
  }
};
MONOPATH_LAYOUT(Deliver, 32);

}  // namespace monopath::device
