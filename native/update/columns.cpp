#include "update/columns.hpp"

#include <cmath>

#include "update/ids.hpp"

namespace monopath {
namespace {

// What some cells of a column have shown.
struct Seen {
  double min = kUnreached, max = -kUnreached;
  bool fraction = false, gap = false;

  void add(double cell) {
    min = std::min(min, cell);
    max = std::max(max, cell);
    gap |= std::isnan(cell);
    // No integer type holds -0, so it counts as a fraction.
    fraction |= std::trunc(cell) < cell || std::trunc(cell) > cell || (cell == 0 && std::signbit(cell));
  }
  bool anyExtremeOf(const Column& column) const {
    return min <= column.min || max >= column.max || fraction || gap;
  }
  bool everyExtremeOf(const Column& column) const {
    return min <= column.min && max >= column.max && fraction != column.whole &&
           gap != column.firstGap.empty();
  }
};

std::vector<double> admitColumn(Column& column, const Column& given, const Cells& cells, size_t count) {
  std::vector<double> values(count);
  for (size_t row = 0; row < count; ++row) values[row] = cells[row];
  if (count == 0) return values;

  // A column that has never had a cell has no kind yet.
  if (column.kind == ColumnKind::Number && column.min > column.max && column.firstGap.empty()) {
    column.kind = given.kind;
    column.words = given.words;
  }
  if (column.kind == ColumnKind::Text) {
    const std::vector<uint32_t> codes = admitWords(column.words, *given.words);
    for (double& value : values) value = codes[size_t(value)];
    column.min = 0;
    column.max = column.words->size() - 1;
    return values;
  }
  column.min = std::min(column.min, given.min);
  column.max = std::max(column.max, given.max);
  column.whole &= given.whole;
  if (column.firstGap.empty()) column.firstGap = given.firstGap;
  return values;
}

// Reads the edges that stay until they have shown all that the column claims, which is soon unless an extreme
// was one of a kind.
void narrowRange(const Run& run, const Edges& before, const Change& change, size_t position, Column& column) {
  std::vector<std::pair<Vertex, Vertex>> gone;
  for (const ChangedEdge& arc : arcsOf(change.removed, wayOf(before, false)))
    gone.emplace_back(arc.tail, arc.head);
  std::ranges::sort(gone);

  Seen seen;
  for (const ChangedEdge& edge : change.added) seen.add(change.cells[position][edge.row]);
  const Adjacency& out = before.out;
  auto last = gone.begin();
  for (Vertex v = 0; v < out.vertexCount(); ++v) {
    if (seen.everyExtremeOf(column)) return;
    run.checkpoint();
    const auto first = last;
    while (last != gone.end() && last->first == v) ++last;
    for (Arc arc = out.begin[v]; arc < out.end[v]; ++arc) {
      if (!std::binary_search(first, last, std::pair(v, out.heads[arc])))
        seen.add(cellOf(out, position, arc));
    }
  }
  column.min = seen.min;
  column.max = seen.max;
  column.whole = !seen.fraction;
  if (!seen.gap) column.firstGap.clear();
}

}  // namespace

size_t Rows::add(const Adjacency& lists, Arc arc) {
  for (size_t c = 0; c < columns_.size(); ++c) columns_[c].push_back(cellOf(lists, c, arc));
  return count_++;
}

std::vector<Cells> Rows::store(const Schema& schema, const std::vector<Cells>& before) const {
  std::vector<Cells> stored;
  for (size_t c = 0; c < columns_.size(); ++c) {
    const Storage least = c < before.size() ? before[c].storage : Storage::Ones;
    const Cells& cells = stored.emplace_back(std::max(least, schema.columns[c].narrowestStorage()), count_);
    for (size_t row = 0; row < count_; ++row) setCell(cells, row, columns_[c][row]);
  }
  return stored;
}

Rows admitColumns(Graph& graph, const EdgeTable& table) {
  Schema& schema = graph.schema;
  const Schema& given = table.schema;
  if (given.columns.size() < schema.columns.size()) throw std::logic_error("The new edges lack a column.");
  if (schema.weight == kNoColumn && schema.weightCandidates.empty()) {
    schema.weight = given.weight;
    schema.weightCandidates = given.weightCandidates;
  }
  std::vector<std::vector<double>> columns;
  for (size_t c = 0; c < given.columns.size(); ++c) {
    if (c == schema.columns.size()) {
      Column& column = schema.columns.emplace_back();
      column.name = given.columns[c].name;
      if (graph.edgeCount > 0) column.min = column.max = 1;
    }
    columns.push_back(admitColumn(schema.columns[c], given.columns[c], table.cells[c], table.edgeCount()));
  }
  return Rows(std::move(columns), table.edgeCount());
}

void narrowRanges(const Run& run, const Edges& before, Change& change) {
  for (size_t c = 0; c < change.cells.size(); ++c) {
    Column& column = change.schema.columns[c];
    Seen removed;
    for (const ChangedEdge& edge : change.removed) removed.add(change.cells[c][edge.row]);
    if (column.kind != ColumnKind::Text && !change.removed.empty() && removed.anyExtremeOf(column))
      narrowRange(run, before, change, c, column);
  }
}

}  // namespace monopath
