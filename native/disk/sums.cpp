#include "disk/sums.hpp"

namespace monopath::disk {
namespace {

// Followed both ways, a loop still counts once.
bool counts(const View& view, bool backward, Vertex tail, Vertex head) {
  return !(backward && view.forward && tail == head);
}

std::vector<Cells> cellsFrom(std::vector<Cells> cells, Arc first) {
  for (Cells& column : cells) {
    const size_t skipped = first * cellBytes(column.storage);
    column.memory = column.memory.slice(skipped, column.memory.size() - skipped);
  }
  return cells;
}

}  // namespace

Tails measureTails(Run& run, const View& view, int weightColumn, Traffic& traffic) {
  const Grid& grid = *view.grid;
  const Array<double> degrees(grid.vertexCount, 0);
  const Array<double> totals = weightColumn == kNoColumn ? degrees : Array<double>(grid.vertexCount, 0);
  BlockReader reader(run, grid, false);
  const auto measure = [&](bool backward) {
    reader.scan(backward ? grid.columns : grid.rows, "counting degrees",
                [&](const Block& block, uint32_t, int) {
                  if (!backward && weightColumn == kNoColumn) {
                    for (size_t list = 0; list < block.tails.size(); ++list)
                      degrees[block.tail(list)] += block.ends[list] - block.begin(list);
                    return;
                  }
                  block.forEachArc([&](Vertex tail, Vertex head, Arc arc) {
                    if (!counts(view, backward, tail, head)) return;
                    ++degrees[backward ? head : tail];
                    if (weightColumn != kNoColumn)
                      totals[backward ? head : tail] += block.cells.at(weightColumn)[arc];
                  });
                });
  };
  if (view.forward) measure(false);
  if (view.backward) measure(true);
  traffic.bytesRead += reader.bytesRead();
  return {degrees, totals};
}

Traffic gather(Run& run, const Sum& sum, const View& view) {
  const Grid& grid = *view.grid;
  std::fill_n(sum.round(grid.noCells()).sums, grid.vertexCount, 0);
  BlockReader reader(run, grid, false);
  PerThread<std::vector<Vertex>> spelledOut(run);
  const auto scatter = [&](bool backward) {
    reader.scan(backward ? grid.rows : grid.columns, nullptr, [&](const Block& block, uint32_t, int thread) {
      std::vector<Vertex>& tails = spelledOut[thread];
      tails.resize(block.heads.size());
      block.forEachArc([&](Vertex tail, Vertex, Arc arc) { tails[arc] = tail; });
      for (Arc first = 0, end; first < tails.size(); first = end + 1) {
        end = backward ? first : tails.size();
        while (end < tails.size() && counts(view, backward, tails[end], block.heads[end])) ++end;
        const Vertex *from = &tails[first], *to = &block.heads[first];
        if (backward) std::swap(from, to);
        sum.rule().table().scatter(sum.round(cellsFrom(block.cells, first)), from, to, end - first);
      }
    });
  };
  if (view.forward) scatter(false);
  if (view.backward) scatter(true);
  return {grid.arcCount * (view.forward + view.backward), 1, reader.bytesRead()};
}

}  // namespace monopath::disk
