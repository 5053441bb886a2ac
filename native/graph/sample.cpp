#include "graph/sample.hpp"

#include "graph/assemble.hpp"

namespace monopath {
namespace {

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

void addKinds(const Run& run, const Adjacency& lists, const Cells& cells, Kinds kinds,
              std::vector<Arc>& arcs) {
  withCellType(cells.storage, [&]<class Cell>(Cell) {
    for (Vertex v = 0; v < lists.vertexCount() && kinds.anyMissing(); ++v) {
      if (v % kLightGrain == 0) run.checkpoint();
      for (Arc arc = lists.begin[v]; arc < lists.end[v]; ++arc) {
        if (kinds.isNew(cell<Cell>(cells.memory.data(), arc))) arcs.push_back(arc);
      }
    }
  });
}

}  // namespace

std::vector<std::vector<double>> sampleEdges(const Run& run, const Adjacency& lists,
                                             const std::vector<Reading>& readings) {
  std::vector<Arc> arcs;
  Stretches stretches(lists.arcCount);
  Arc passed = 0;
  for (Vertex v = 0; v < lists.vertexCount(); passed += lists.degree(v++)) {
    for (; stretches.wanted() < passed + lists.degree(v); stretches.next())
      arcs.push_back(lists.begin[v] + (stretches.wanted() - passed));
  }
  for (const auto& [column, named] : readings) {
    if (column == kNoColumn) continue;
    const Cells& cells = lists.cells.at(column);
    const Extremes extremes = extremesOf(run, lists, cells);
    if (extremes.any) arcs.insert(arcs.end(), {extremes.atLeast, extremes.atGreatest});
    if (!stretches.drawsAll()) addKinds(run, lists, cells, {extremes.least, extremes.greatest, named}, arcs);
  }

  std::vector<std::vector<double>> rows;
  for (const Arc arc : arcs) {
    std::vector<double>& row = rows.emplace_back();
    for (const auto& [column, named] : readings)
      row.push_back(column == kNoColumn ? 1 : lists.cells[column][arc]);
  }
  return rows;
}

}  // namespace monopath
