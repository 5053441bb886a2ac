#include "graph/sample.hpp"

#include "graph/assemble.hpp"
#include "support/random.hpp"

namespace monopath {
namespace {

constexpr Arc kSamples = 64;
constexpr int kMostKinds = 32;

struct Extremes {
  double least = kUnreached, greatest = -kUnreached;
  Arc atLeast = 0, atGreatest = 0;
  bool any = false;

  void add(double cell, Arc arc) {
    if (cell < least || !any) least = cell, atLeast = arc;
    if (cell > greatest || !any) greatest = cell, atGreatest = arc;
    any = true;
  }
};

Extremes extremesOf(const Run& run, const Adjacency& lists, const Cells& cells) {
  std::vector<Extremes> parts(lists.vertexCount() / kLightGrain + 1);
  withCellType(cells.storage, [&]<class Cell>(Cell) {
    parallelFor(run, lists.vertexCount(), kLightGrain, [&](size_t begin, size_t end, int) {
      Extremes part;
      for (Vertex v = begin; v < end; ++v) {
        for (Arc arc = lists.begin[v]; arc < lists.end[v]; ++arc)
          part.add(cell<Cell>(cells.memory.data(), arc), arc);
      }
      parts[begin / kLightGrain] = part;
    });
  });
  Extremes all;
  for (const Extremes& part : parts) {
    if (!part.any) continue;
    all.add(part.least, part.atLeast);
    all.add(part.greatest, part.atGreatest);
  }
  return all;
}

// A column with few different cells tells kinds of edge apart, and a rule may treat a rare kind its own way.
// This adds one arc for each whole step between the extremes.
void addKinds(const Run& run, const Adjacency& lists, const Cells& cells, const Extremes& extremes,
              std::vector<Arc>& arcs) {
  const double span = extremes.greatest - extremes.least;
  if (!(span > 1 && span < kMostKinds)) return;
  uint32_t missing = (uint32_t{1} << int(span)) - 2;
  withCellType(cells.storage, [&]<class Cell>(Cell) {
    for (Vertex v = 0; v < lists.vertexCount() && missing; ++v) {
      if (v % kLightGrain == 0) run.checkpoint();
      for (Arc arc = lists.begin[v]; arc < lists.end[v]; ++arc) {
        const double step = cell<Cell>(cells.memory.data(), arc) - extremes.least;
        if (!(step >= 0 && step < span && missing >> int(step) & 1)) continue;
        missing &= ~(uint32_t{1} << int(step));
        arcs.push_back(arc);
      }
    }
  });
}

}  // namespace

std::vector<std::vector<double>> sampleEdges(const Run& run, const Adjacency& lists,
                                             const std::vector<int>& columns) {
  // One arc from each of kSamples equal stretches, which is every arc of a small graph.
  std::vector<Arc> arcs;
  Random random(1);
  const Arc stretch = std::max<Arc>(1, lists.arcCount / kSamples);
  Arc passed = 0, stretchStart = 0, wanted = random.below(stretch);
  for (Vertex v = 0; v < lists.vertexCount(); passed += lists.degree(v++)) {
    for (; wanted < passed + lists.degree(v); wanted = (stretchStart += stretch) + random.below(stretch)) {
      arcs.push_back(lists.begin[v] + (wanted - passed));
    }
  }
  for (const int column : columns) {
    if (column == kNoColumn) continue;
    const Cells& cells = lists.cells.at(column);
    const Extremes extremes = extremesOf(run, lists, cells);
    if (extremes.any) arcs.insert(arcs.end(), {extremes.atLeast, extremes.atGreatest});
    if (stretch > 1) addKinds(run, lists, cells, extremes, arcs);
  }

  std::vector<std::vector<double>> rows;
  for (const Arc arc : arcs) {
    std::vector<double>& row = rows.emplace_back();
    for (const int column : columns) row.push_back(column == kNoColumn ? 1 : lists.cells[column][arc]);
  }
  return rows;
}

}  // namespace monopath
