#include "disk/survey.hpp"

#include <cmath>

#include "disk/sums.hpp"
#include "graph/highest.hpp"
#include "support/random.hpp"

namespace monopath::disk {
namespace {

constexpr Arc kSamples = 64;

using Row = std::vector<double>;

Row rowOf(const Block& block, Arc arc, const std::vector<int>& columns) {
  Row row;
  for (const int column : columns) row.push_back(column == kNoColumn ? 1 : block.cells.at(column)[arc]);
  return row;
}

// The graph knows each column's least and greatest cell, so the search ends as soon as it has met them.
void addExtremes(BlockReader& reader, const Grid& grid, const std::vector<int>& columns,
                 std::vector<Row>& rows) {
  std::vector<std::pair<int, double>> missing;
  for (const int column : columns) {
    if (column == kNoColumn) continue;
    missing.insert(missing.end(),
                   {{column, grid.cellColumns.at(column).min}, {column, grid.cellColumns[column].max}});
  }
  for (uint32_t number = 0; number < grid.blocks.size() && !missing.empty(); ++number) {
    const Block block = reader.read(number, 0);
    std::erase_if(missing, [&](std::pair<int, double> wanted) {
      Arc arc = 0;
      while (arc < block.heads.size() && block.cells[wanted.first][arc] != wanted.second) ++arc;
      if (arc < block.heads.size()) rows.push_back(rowOf(block, arc, columns));
      return arc < block.heads.size();
    });
  }
}

Array<double> degreesOf(Run& run, const View& view) {
  Traffic uncounted;
  return measureTails(run, view, kNoColumn, uncounted).degrees;
}

// Reorders the degrees.
DegreeRange rangeOf(const Array<double>& degrees) {
  if (degrees.empty()) return {};
  double* const middle = degrees.begin() + degrees.size() / 2;
  std::ranges::nth_element(degrees, middle);
  return {std::ranges::min(degrees), *middle, std::ranges::max(degrees)};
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

std::vector<Row> sampleEdges(Run& run, const Grid& grid, const std::vector<int>& columns) {
  // One arc from each of kSamples equal stretches, which is every arc of a small graph.
  BlockReader reader(run, grid, false);
  std::vector<Row> rows;
  Random random(1);
  const Arc stretch = std::max<Arc>(1, grid.arcCount / kSamples);
  Arc passed = 0, stretchStart = 0, wanted = random.below(stretch);
  for (uint32_t number = 0; number < grid.blocks.size(); passed += grid.blocks[number++].arcs) {
    if (wanted >= passed + grid.blocks[number].arcs) continue;
    const Block block = reader.read(number, 0);
    for (; wanted < passed + block.heads.size(); wanted = (stretchStart += stretch) + random.below(stretch))
      rows.push_back(rowOf(block, wanted - passed, columns));
  }
  addExtremes(reader, grid, columns, rows);
  return rows;
}

DegreeSummary summariseDegrees(Run& run, const std::shared_ptr<Grid>& grid) {
  const Array<double> out = degreesOf(run, {grid}),
                      in = grid->symmetric ? out : degreesOf(run, {grid, false, true});
  const auto isolated = parallelSum<uint64_t>(run, out.size(), [&](size_t v) { return out[v] + in[v] == 0; });
  return {rangeOf(out), rangeOf(in), isolated, countLoops(run, *grid)};
}

uint64_t countEdges(Run& run, const Grid& grid) {
  return grid.symmetric ? (grid.arcCount + countLoops(run, grid)) / 2 : grid.arcCount;
}

Array<Vertex> busiestVertices(Run& run, const View& view, size_t count) {
  const Array<double> degrees = degreesOf(run, view);
  const auto degree = [&](Vertex v) { return degrees[v]; };
  return Array<Vertex>::copyOf(highest(Vertex(degrees.size()), std::min(count, degrees.size()), degree));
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

Values startEverywhere(const Run& run, const Rule& rule, const Grid& grid, const Tails* tails) {
  const Slots slots = rule.binding.slots(grid.noCells(), rule.kernel);
  const Values values(rule.lane, grid.vertexCount);
  parallelEach(run, grid.vertexCount, [&, start = rule.functions().start](size_t v) {
    const double cost = start(slots, rule.indexOf[v], tails ? tails->degrees[v] : 0,
                              tails ? tails->totalWeights[v] : 0, grid.vertexCount);
    if (std::isnan(cost)) {
      throw Error(Code::Algorithm, rule.wording.name + ": start gave NaN for the vertex " + rule.quote(v) +
                                       ". Return a number, or the unreached value.");
    }
    values.set(v, cost);
  });
  return values;
}

}  // namespace monopath::disk
