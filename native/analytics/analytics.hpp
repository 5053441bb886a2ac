// Whole-graph algorithms that no rule for one edge can express. Each works on values in doubles, in place.
#pragma once

#include "engine/relax.hpp"

namespace monopath {

// Raises each radius to the vertex's hops, where it is reached.
void keepFarthest(const Run& run, const Values& radii, const Values& hops);

// The same for the hops from each of `sources`.
Effort spreadRadii(Run& run, const Edges& edges, std::span<const Vertex> sources, const Values& radii);

// Colours every vertex that is unreached, and anew one end of each edge whose ends have the same colour.
Effort color(Run& run, const Edges& edges, const Array<uint32_t>& indexOf, const Values& colors);

// At most `rounds` rounds of label propagation. An unreached vertex begins with its own index.
Effort propagateLabels(Run& run, const Edges& edges, const Array<uint32_t>& indexOf, const Values& labels,
                       uint64_t rounds);

}  // namespace monopath
