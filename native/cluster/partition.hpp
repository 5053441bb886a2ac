// The hybrid cut of PowerLyra (Chen, Shi, Chen and Chen, 2015), turned for kernels that push. A vertex with
// few arcs keeps them all on its owner, and so needs no copy kept up to date elsewhere. A vertex with many is
// cut: each arc goes to the owner of its head, which spreads the work and makes those pushes local.
//
// A share is a Graph with every vertex and some arcs. Over all ranks, `out` holds each arc once, and so does
// `in`.
#pragma once

#include "cluster/ranks.hpp"
#include "graph/graph.hpp"
#include "io/grid/grid.hpp"

namespace monopath::cluster {

// From tables that have the same ids and schema on every rank, and each edge on one. Empties the table.
Graph shareOfTables(Run& run, Ranks& ranks, EdgeTable& table);

// From a grid that every rank has. Each reads only some of its blocks.
Edges shareOfGrid(Run& run, Ranks& ranks, const io::Grid& grid);

}  // namespace monopath::cluster
