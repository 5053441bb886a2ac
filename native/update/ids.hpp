#pragma once

#include "graph/graph.hpp"

namespace monopath {

// Gives the graph those of `ids` that it lacks, as vertices numbered after the others and so far without a
// list. Returns the vertex of each.
std::vector<Vertex> admitIds(const Run& run, Graph& graph, const Ids& ids);

// For each word, its code in `known`, which is replaced by a copy if it has to grow.
std::vector<uint32_t> admitWords(std::shared_ptr<const Dictionary>& known, const Dictionary& words);

}  // namespace monopath
