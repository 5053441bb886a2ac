#pragma once

#include "device/options.hpp"
#include "device/residence.hpp"
#include "engine/relax.hpp"

namespace monopath::device {

// The engine's one operation, on a device. `code` is the rule's DeviceKernel as that device launches it.
Usage relax(Run& run, Residence& residence, const Options& options, const Kernel& code, const Rule& rule,
            const Edges& edges, const Values& values, const Frontier& frontier, const Stop& stop);

}  // namespace monopath::device
