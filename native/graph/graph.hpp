#pragma once

#include "graph/edge_table.hpp"
#include "graph/edges.hpp"
#include "support/run.hpp"

namespace monopath {

// Immutable once built, so any number of jobs may read it at once. Copies share the memory.
struct Graph {
  Ids ids;
  bool directed = true;
  // As given: an undirected edge counts once.
  uint64_t edgeCount = 0;
  Schema schema;
  // Vertices are numbered for speed. These translate from and to an index in `ids`.
  Array<Vertex> vertexOf;
  Array<uint32_t> indexOf;
  Edges edges;

  Vertex vertexCount() const { return ids.size(); }
  size_t bytes() const { return ids.bytes() + vertexOf.bytes() + indexOf.bytes() + edges.bytes(); }
};

Graph buildGraph(Run& run, const EdgeTable& table);

}  // namespace monopath
