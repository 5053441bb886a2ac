// The steps that no rule changes. A GPU finds each under the name monopath_<Step>.
#pragma once

#include "kernels/device_select.hpp"

#define MONOPATH_COMMON_STEPS(EACH) \
  EACH(ChooseLists)                 \
  EACH(SumLevel)                    \
  EACH(WriteLists)                  \
  EACH(CountLanes)

#define MONOPATH_COMMON_ENTRY(Step) MONOPATH_ENTRY(monopath_##Step, device::Step)
