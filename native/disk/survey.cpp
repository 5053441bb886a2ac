#include "disk/survey.hpp"

#include "disk/sums.hpp"
#include "graph/highest.hpp"
#include "graph/sample.hpp"
#include "support/random.hpp"

namespace monopath::disk {
namespace {

using Row = std::vector<double>;

Row rowOf(const Block& block, Arc arc, const std::vector<Reading>& readings) {
  Row row;
  for (const auto& [column, named] : readings)
    row.push_back(column == kNoColumn ? 1 : block.cells.at(column)[arc]);
  return row;
}

// The graph knows each column's least and greatest cell, so the search ends as soon as it has met them and
// every kind between.
void addExtremesAndKinds(BlockReader& reader, const Grid& grid, const std::vector<Reading>& readings,
                         std::vector<Row>& rows) {
  struct Search {
    int column;
    std::vector<double> extremes;
    Kinds kinds;
  };
  std::vector<Search> searches;
  for (const auto& [column, named] : readings) {
    if (column == kNoColumn) continue;
    const Column& range = grid.cellColumns.at(column);
    searches.push_back({column, {range.min, range.max}, Kinds(range.min, range.max, named)});
  }
  const auto isOver = [](const Search& search) {
    return search.extremes.empty() && !search.kinds.anyMissing();
  };
  for (uint32_t number = 0; number < grid.blocks.size() && !searches.empty(); ++number) {
    const Block block = reader.read(number, 0);
    for (auto& [column, extremes, kinds] : searches) {
      for (Arc arc = 0; arc < block.heads.size(); ++arc) {
        const double cell = block.cells[column][arc];
        if (std::erase(extremes, cell) > 0 || kinds.isNew(cell)) rows.push_back(rowOf(block, arc, readings));
      }
    }
    std::erase_if(searches, isOver);
  }
}

Array<double> degreesOf(Run& run, const View& view) {
  Traffic uncounted;
  return measureTails(run, view, kNoColumn, uncounted).degrees;
}

uint64_t countLoops(Run& run, const Grid& grid) {
  BlockReader reader(run, grid, false);
  uint64_t loops = 0;
  for (uint32_t number = 0; number < grid.blocks.size(); ++number) {
    const io::BlockEntry& entry = grid.blocks[number];
    if (entry.lastHead < entry.firstTail || entry.lastTail < entry.firstHead) continue;
    reader.read(number, 0).forEachArc([&](Vertex tail, Vertex head, Arc) { loops += tail == head; });
  }
  return loops;
}

}  // namespace

std::vector<Row> sampleEdges(Run& run, const Grid& grid, const std::vector<Reading>& readings) {
  BlockReader reader(run, grid, false);
  std::vector<Row> rows;
  Stretches stretches(grid.arcCount);
  Arc passed = 0;
  for (uint32_t number = 0; number < grid.blocks.size(); passed += grid.blocks[number++].arcs) {
    if (stretches.wanted() >= passed + grid.blocks[number].arcs) continue;
    const Block block = reader.read(number, 0);
    for (; stretches.wanted() < passed + block.heads.size(); stretches.next())
      rows.push_back(rowOf(block, stretches.wanted() - passed, readings));
  }
  addExtremesAndKinds(reader, grid, readings, rows);
  return rows;
}

DegreeSummary summariseDegrees(Run& run, const std::shared_ptr<Grid>& grid) {
  const Array<double> out = degreesOf(run, {grid}),
                      in = grid->symmetric ? out : degreesOf(run, {grid, false, true});
  return monopath::summariseDegrees(run, out, in, countLoops(run, *grid));
}

uint64_t countEdges(Run& run, const Grid& grid) {
  return grid.symmetric ? (grid.arcCount + countLoops(run, grid)) / 2 : grid.arcCount;
}

Array<Vertex> busiestVertices(Run& run, const View& view, size_t count) {
  const Array<double> degrees = degreesOf(run, view);
  const auto degree = [&](Vertex v) { return degrees[v]; };
  return Array<Vertex>::copyOf(highest(Vertex(degrees.size()), count, degree));
}

Array<Vertex> randomTails(Run& run, const Grid& grid, size_t count, uint64_t seed) {
  BlockReader reader(run, grid, false);
  Random random(seed);
  std::vector<Vertex> tails;
  for (size_t tries = 0; tails.size() < count && tries < 16 * count && !grid.blocks.empty(); ++tries) {
    const Block block = reader.read(random.below(grid.blocks.size()), 0);
    const Vertex tail = block.tail(random.below(block.tails.size()));
    if (std::ranges::find(tails, tail) == tails.end()) tails.push_back(tail);
  }
  return Array<Vertex>::copyOf(tails);
}

}  // namespace monopath::disk
