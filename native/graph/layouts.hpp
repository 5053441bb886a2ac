// Other arrangements of a graph's edges, over the same vertices and columns.
#pragma once

#include "graph/edges.hpp"
#include "support/bitmap.hpp"
#include "support/run.hpp"

namespace monopath {

// Edges with these outgoing lists, which are sorted by the column. Unless `symmetric`, it makes the incoming
// ones.
Edges edgesFrom(const Run& run, const Adjacency& out, bool symmetric, int column, Shape shape);

// The same edges with their lists sorted by another column.
Edges sortedBy(const Run& run, const Edges& edges, int column);

// Each directed edge in both directions.
Edges bothWays(const Run& run, const Edges& edges);

// The same edges with vertex v renamed to renamed[v].
Edges renumber(const Run& run, const Edges& edges, const Array<Vertex>& renamed);

// The edges whose arc in `edges.out` is marked. An undirected edge stays whole if either arc is, and then
// stands for all parallel edges that equal it in every column.
Edges subgraph(const Run& run, const Edges& edges, const Bitmap& marked);

// Counted as Graph::edgeCount is.
uint64_t countEdges(const Run& run, const Edges& edges);

}  // namespace monopath
