// The hybrid cut of PowerLyra (Chen, Shi, Chen and Chen, 2015), turned for kernels that push. A vertex with
// few arcs keeps them all on its owner, and so needs no copy kept up to date elsewhere. A vertex with many is
// cut: each arc goes to the owner of its head, which spreads the work and makes those pushes local.
//
// A share is a Graph with every vertex and some arcs. Over all ranks, `out` holds each arc once, and so does
// `in`.
#pragma once

#include "cluster/ranks.hpp"
#include "graph/graph.hpp"

namespace monopath::cluster {

// From tables that have the same ids and schema on every rank, and each edge on one. Empties the table.
Graph shareOfTables(Run& run, Ranks& ranks, EdgeTable& table);

// From a graph that every rank can read whole. `forget` is told of memory that has been read for the last
// time.
Graph shareOfGraph(Run& run, const Ranks& ranks, const Graph& whole,
                   const std::function<void(std::span<const uint8_t>)>& forget);

}  // namespace monopath::cluster
