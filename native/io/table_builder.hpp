#pragma once

#include <map>
#include <mutex>

#include "graph/edge_table.hpp"
#include "io/columns.hpp"
#include "io/direction.hpp"
#include "io/numbering.hpp"
#include "io/rows.hpp"

namespace monopath::io {

// The sink that keeps every row in memory and makes an EdgeTable of them.
class TableBuilder : public RowSink {
 public:
  explicit TableBuilder(Source source) : source_(std::move(source)) {}

  void declareRange(uint64_t first, double count, double edges) override;
  void declareVertices(const Keys& vertices) override;
  void addRows(uint64_t sequence, const Rows& rows) override;

  struct Finished {
    EdgeTable table;
    // Undirected edges that became two directed ones.
    uint64_t twins = 0;
  };
  // `plans` has an entry for each column of the widest block. Leaves the builder empty.
  Finished finish(Run& run, const std::vector<ColumnPlan>& plans, Direction direction);

 private:
  Source source_;
  Arena arena_;
  std::optional<VertexRange> range_;
  std::vector<PackedKeys> vertices_;
  std::mutex mutex_;
  std::map<uint64_t, std::pair<PackedKeys, PackedColumns>> blocks_;
  uint64_t edgeCount_ = 0, cellBytes_ = 0;
};

}  // namespace monopath::io
