// A round of an accumulative rule on a device: every tail adds what it propagates to its heads' sums. The
// vertices of a physical split are given their owner's numbers, so the arcs between them carry nothing.
#pragma once

#include "kernels/device_step.hpp"

namespace monopath {
namespace device {

// For a rule that reads no column: the host has worked out the one number that all of a tail's arcs carry.
struct AddSent {
  Work work;
  const double* sent;
  double* sums;
  Vertex firstSplit;
  unsigned threads;

  template <class Term>
  MONOPATH_ON_DEVICE void addAlong(const Share& share, const Term& term) const {
    for (unsigned arc = share.first; arc < share.end; arc += share.stride) {
      if (const Vertex head = work.heads[arc]; head < firstSplit) addTo(sums[head], term(arc));
    }
  }

  MONOPATH_ON_DEVICE void operator()(unsigned thread) const {
    const Share share = work.share(thread);
    addAlong(share, [term = sent[share.tail]](unsigned) { return term; });
  }
};
MONOPATH_LAYOUT(AddSent, 96);

struct AddPropagated : AddSent {
  Slots slots;
  const double *degrees, *totalWeights;
};
MONOPATH_LAYOUT(AddPropagated, 760);

}  // namespace device

#ifndef __CUDACC__
template <class Value>
using DeviceSumTable = device::HostStep;
#endif

template <class Rule, class Value>
struct DeviceSumKernel : device::AddPropagated {
  MONOPATH_ON_DEVICE void operator()(unsigned thread) const {
    const Rule rule(slots);
    const device::Share share = work.share(thread);
    const double value = sent[share.tail], degree = degrees[share.tail], total = totalWeights[share.tail];
    addAlong(share, [&](unsigned arc) { return rule.propagate(value, arc, degree, total); });
  }

#ifndef __CUDACC__
  static constexpr device::HostStep kTable = device::kOnHost<DeviceSumKernel>;
#endif
};

}  // namespace monopath
