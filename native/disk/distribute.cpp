// A distribution sort. Degrees say in advance how many arcs each row gets, so every row has a buffer in
// memory and a region of a temporary file that takes the buffer whenever it is full. Where the budget has too
// few buffers for all rows, the edges are read once for each batch of rows.
#include "disk/distribute.hpp"

#include <utility>

#include "io/grid/writer.hpp"

namespace monopath::disk {
namespace {

constexpr size_t kFewestBufferArcs = 256, kMostBufferArcs = 4096;

struct Row {
  Vertex first, last;
  Arc arcs;
};

std::vector<Row> cutRows(const Array<Arc>& offsets, size_t rowArcs, const Array<uint32_t>& rowOf) {
  std::vector<Row> rows;
  for (Vertex v = 0; v < rowOf.size(); ++v) {
    const Arc degree = offsets[v + 1] - offsets[v];
    if (rows.empty() || rows.back().arcs + degree > rowArcs || v - rows.back().first == io::kMostRowVertices)
      rows.push_back({v, v, 0});
    rows.back().last = v;
    rows.back().arcs += degree;
    rowOf[v] = rows.size() - 1;
  }
  return rows;
}

class Bins {
 public:
  Bins(const io::GridFacts& facts, std::span<const Row> rows, size_t bufferArcs)
      : file_(io::File::temporary(facts.budget->folder())), spare_(facts, bufferArcs) {
    uint64_t offset = 0;
    for (const Row& row : rows) {
      bins_.push_back({io::ArcBuffer(facts, bufferArcs), offset, offset});
      offset += row.arcs / bufferArcs * spare_.memory.size();
    }
  }

  void add(size_t row, Vertex tail, Vertex head, const std::vector<Cells>& cells, size_t edge) {
    if (row >= bins_.size()) return;
    Bin& bin = bins_[row];
    bin.buffer.add(tail, head, cells, edge);
    if (!bin.buffer.full()) return;
    file_->writeAt(bin.end, bin.buffer.memory);
    bin.end += bin.buffer.memory.size();
    bin.buffer.size = 0;
  }

  void pour(const Run& run, size_t row, io::GridWriter& writer) {
    const auto write = [&](const io::ArcBuffer& arcs, size_t count) {
      run.checkpoint();
      for (size_t i = 0; i < count; ++i) writer.add(arcs.tails[i], arcs.heads[i], arcs.cells, i);
    };
    const Bin& bin = bins_[row];
    for (uint64_t offset = bin.begin; offset < bin.end; offset += spare_.memory.size()) {
      file_->readAt(offset, spare_.memory);
      write(spare_, spare_.tails.size());
    }
    write(bin.buffer, bin.buffer.size);
  }

 private:
  struct Bin {
    io::ArcBuffer buffer;
    uint64_t begin, end;
  };

  std::shared_ptr<io::File> file_;
  io::ArcBuffer spare_;
  std::vector<Bin> bins_;
};

}  // namespace

std::shared_ptr<io::Grid> distribute(Run& run, const io::GridFacts& facts, Array<Arc> offsets,
                                     const Tables& tables) {
  const io::Cuts cuts = io::Cuts::balanced(facts, offsets);
  const Array<uint32_t> rowOf(facts.vertexCount);
  const std::vector<Row> rows = cutRows(std::exchange(offsets, {}), cuts.rowArcs, rowOf);

  const size_t arcsHeld = facts.budget->total() / 6 / (2 * sizeof(Vertex) + facts.cellWidth());
  const size_t bufferArcs =
      std::clamp(arcsHeld / (rows.size() + 1), kFewestBufferArcs, kMostBufferArcs) / 8 * 8;
  const size_t rowsAtOnce = std::max<size_t>(16, arcsHeld / bufferArcs);

  io::GridWriter writer(facts, cuts);
  for (size_t first = 0; first < rows.size(); first += rowsAtOnce) {
    const auto batch = std::span(rows).subspan(first, std::min(rowsAtOnce, rows.size() - first));
    Bins bins(facts, batch, bufferArcs);
    tables("sorting edges", [&](const EdgeTable& table) {
      for (size_t edge = 0; edge < table.edgeCount(); ++edge) {
        const Vertex from = table.from[edge], to = table.to[edge];
        bins.add(rowOf[from] - first, from, to, table.cells, edge);
        if (facts.symmetric && from != to) bins.add(rowOf[to] - first, to, from, table.cells, edge);
      }
    });
    for (size_t row = 0; row < batch.size(); ++row) {
      run.report("writing the grid", first + row, rows.size());
      writer.beginTails(batch[row].first, batch[row].last);
      bins.pour(run, row, writer);
    }
  }
  return writer.finish();
}

}  // namespace monopath::disk
