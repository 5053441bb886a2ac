#pragma once

#include "disk/census.hpp"
#include "io/direction.hpp"
#include "io/saved/saved_graph.hpp"

namespace monopath::disk {

// The sink that keeps rows in a temporary file, and makes a graph on disk of them. It decides all that
// io::TableBuilder does in the same way, so the two graphs differ only in where their edges are.
class GridBuilder : public io::RowSink {
 public:
  GridBuilder(io::Source source, std::shared_ptr<io::Budget> budget);

  void declareRange(uint64_t first, double count, double edges) override;
  void declareVertices(const io::Keys& vertices) override;
  void addRows(uint64_t sequence, const io::Rows& rows) override;

  struct Finished {
    io::SavedGraph saved;
    // Undirected edges that became two directed ones.
    uint64_t twins = 0;
  };
  Finished finish(Run& run, const std::vector<io::ColumnPlan>& plans, io::Direction direction);

 private:
  void note(const Packed& block);

  io::Source source_;
  std::shared_ptr<io::Budget> budget_;
  Spool vertices_, edges_;
  std::mutex mutex_;
  Census::Outline outline_;
  // The tallies and ranges of all blocks, as one block without rows.
  io::PackedColumns summary_;
};

}  // namespace monopath::disk
