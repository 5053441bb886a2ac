#include "io/direction.hpp"

#include <cmath>

#include "io/scan.hpp"
#include "support/parallel.hpp"

namespace monopath::io {
namespace {

// For each edge, whether it is undirected.
Array<uint8_t> readMarks(Run& run, const Column& column, const Cells& cells, size_t count, bool otherwise) {
  std::vector<uint8_t> byWord;
  for (uint32_t code = 0; column.words && code < column.words->size(); ++code) {
    const std::string_view word = (*column.words)[code];
    byWord.push_back(word.empty() ? otherwise
                                  : equalsFolded(word, "undirected") || equalsFolded(word, "mutual"));
  }
  const Array<uint8_t> marks(count);
  parallelEach(run, count, [&](size_t e) {
    const double cell = cells[e];
    marks[e] = column.words ? byWord[size_t(cell)] : std::isnan(cell) ? otherwise : cell != 0;
  });
  return marks;
}

// `values`, then the entry of `twins` for each of `edges`.
template <class T>
Array<T> extended(Run& run, const Array<T>& values, const Array<T>& twins, const std::vector<size_t>& edges) {
  const Array<T> all(values.size() + edges.size());
  std::ranges::copy(values, all.begin());
  parallelEach(run, edges.size(), [&](size_t i) { all[values.size() + i] = twins[edges[i]]; });
  return all;
}

void addTwins(Run& run, EdgeTable& table, const std::vector<size_t>& edges) {
  const Array<uint32_t> from = table.from, to = table.to;
  table.from = extended(run, from, to, edges);
  table.to = extended(run, to, from, edges);
  for (Cells& cells : table.cells) {
    withCellType(cells.storage, [&]<class Cell>(Cell) {
      if constexpr (!std::is_same_v<Cell, Ones>) {
        const Array<Cell> values = cells.memory.as<Cell>();
        cells.memory = extended(run, values, values, edges).template as<uint8_t>();
      }
    });
  }
}

}  // namespace

uint64_t orient(Run& run, EdgeTable& table, Direction direction, int marks) {
  const size_t count = table.edgeCount();
  Array<uint8_t> undirected;
  if (marks != kNoColumn) {
    Schema& schema = table.schema;
    undirected = readMarks(run, schema.columns[marks], table.cells[marks], count, direction.undirectedEdges);
    if (schema.columns[marks].name.empty()) {
      schema.columns.erase(schema.columns.begin() + marks);
      table.cells.erase(table.cells.begin() + marks);
      if (schema.weight > marks) --schema.weight;
    }
  }
  const bool all = undirected.empty() ? direction.undirectedEdges : std::ranges::count(undirected, 0) == 0;
  table.directed = direction.directed.value_or(!all);
  if (!table.directed || (undirected.empty() && !all)) return 0;

  std::vector<size_t> edges;
  for (size_t e = 0; e < count; ++e) {
    if ((all || undirected[e]) && table.from[e] != table.to[e]) edges.push_back(e);
  }
  if (!edges.empty()) addTwins(run, table, edges);
  return edges.size();
}

}  // namespace monopath::io
