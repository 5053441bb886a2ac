// The steps of an accumulative rule that read edges. Each is one pass, in which a thread owns a whole row or
// column, so sums need no atomics and do not depend on the threads.
#pragma once

#include "disk/reader.hpp"
#include "sums/sum.hpp"

namespace monopath::disk {

Tails measureTails(Run& run, const View& view, int weightColumn, Traffic& traffic);
Traffic gather(Run& run, const Sum& sum, const View& view);

}  // namespace monopath::disk
