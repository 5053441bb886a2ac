// What is a sum over a vertex's edges: each rank adds up its own, and the ranks add up their sums.
#pragma once

#include "analytics/brandes.hpp"
#include "cluster/ranks.hpp"
#include "sums/sum.hpp"

namespace monopath::cluster {

Tails measureTails(const Run& run, Ranks& ranks, const Edges& share, int weightColumn);

// The vertices with the most edges, the busiest first.
Array<Vertex> busiestVertices(Ranks& ranks, const Edges& share, size_t count);

// One round of an accumulative rule, and every step of counting paths.
Effort gather(const Run& run, Ranks& ranks, const Sum& sum, const Edges& share);
Effort sumLevels(Run& run, Ranks& ranks, Brandes& brandes, const Edges& share);

}  // namespace monopath::cluster
