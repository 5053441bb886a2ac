// The inside of an .mpg file: a built graph and its indexes, as sections.
#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "graph/graph.hpp"

namespace monopath::io {

// A prepared index. What its description and blobs mean is its own affair.
struct Attachment {
  // Edges are over the graph's vertices and columns.
  using Part = std::variant<std::shared_ptr<Edges>, std::shared_ptr<Array<uint8_t>>>;

  std::string description;
  std::vector<Part> parts;
};

struct SavedGraph {
  std::shared_ptr<Graph> graph;
  std::vector<Attachment> attachments;
};

void saveGraph(Run& run, const std::string& path, const SavedGraph& saved);

// Checks every checksum, and that every offset, vertex and cell is in range. The arrays are views of the
// file.
SavedGraph openGraph(Run& run, const std::string& path);

}  // namespace monopath::io
