// The inside of an .mpg file: a built graph and its indexes, as sections.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "graph/graph.hpp"
#include "io/grid/grid.hpp"
#include "io/saved/atomic_file.hpp"

namespace monopath::io {

// A prepared index. What its description and blobs mean is its own affair.
struct Attachment {
  // Edges over the graph's vertices and columns, or a blob; and then the same two on disk.
  using Part = std::variant<std::shared_ptr<Edges>, std::shared_ptr<Array<uint8_t>>, std::shared_ptr<Grid>,
                            std::shared_ptr<Extent>>;

  std::string description;
  std::vector<Part> parts;
};

struct SavedGraph {
  std::shared_ptr<Graph> graph;
  std::vector<Attachment> attachments;
  // Where the edges are, when the graph itself holds none.
  std::optional<std::shared_ptr<Grid>> grid = std::nullopt;
};

// Whatever is at `path` stays until the file is committed.
std::shared_ptr<AtomicFile> writeGraph(Run& run, const std::string& path, const SavedGraph& saved);

// Checks every checksum, and that every offset, vertex and cell is in range. The graph does not need the file
// afterwards.
SavedGraph openGraph(Run& run, const std::string& path);

// Reads only what there is for each vertex. Edges that the file holds as lists are copied
// into a grid in a temporary file. Blocks and blobs are checked when they are read.
SavedGraph openOnDisk(Run& run, const std::string& path, std::shared_ptr<Budget> budget);

}  // namespace monopath::io
