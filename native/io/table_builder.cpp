#include "io/table_builder.hpp"

#include <utility>

#include "io/limits.hpp"

namespace monopath::io {

void TableBuilder::declareRange(uint64_t first, double count, double edges) {
  requireRoom(source_.name, count, edges);
  range_ = {first, uint64_t(count)};
}

void TableBuilder::declareVertices(const Keys& vertices) { vertices_.push_back(pack(vertices, arena_)); }

void TableBuilder::addRows(uint64_t sequence, const Rows& rows) {
  if (rows.size() == 0) return;
  std::pair block(pack(rows.ends, arena_), pack(rows, arena_));
  std::lock_guard lock(mutex_);
  for (const PackedCells& column : block.second.columns) cellBytes_ += column.cells.memory.bytes();
  blocks_.emplace(sequence, std::move(block));
  requireRoom(source_.name, 0, double(edgeCount_ += rows.size()), double(cellBytes_));
}

TableBuilder::Finished TableBuilder::finish(Run& run, const std::vector<ColumnPlan>& plans,
                                            Direction direction) {
  std::vector<PackedKeys> vertices = std::exchange(vertices_, {}), ends;
  std::vector<PackedColumns> columns;
  for (auto& [sequence, block] : std::exchange(blocks_, {})) {
    ends.push_back(std::move(block.first));
    columns.push_back(std::move(block.second));
  }
  EdgeTable table;
  run.report("numbering", 0, 2);
  const int marks = joinColumns(run, source_, plans, columns, table);
  columns.clear();
  run.report("numbering", 1, 2);
  numberVertices(run, source_.name, range_, vertices, ends, table);
  const uint64_t twins = orient(run, table, direction, marks);
  run.report("numbering", 2, 2);
  return {std::move(table), twins};
}

}  // namespace monopath::io
