// The steps that no rule changes. A GPU finds each under the name monopath_<Step>.
#pragma once

#include "kernels/device_levels.hpp"
#include "kernels/device_select.hpp"
#include "kernels/device_sum.hpp"

#define MONOPATH_COMMON_STEPS(EACH) \
  EACH(ChooseLists)                 \
  EACH(SumSiblings)                 \
  EACH(WriteLists)                  \
  EACH(CountLanes)                  \
  EACH(AddSent)                     \
  EACH(SendDown)                    \
  EACH(CollectUp)                   \
  EACH(Deliver)

#define MONOPATH_COMMON_ENTRY(Step) MONOPATH_ENTRY(monopath_##Step, device::Step)
