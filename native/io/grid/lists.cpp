#include "io/grid/lists.hpp"

#include "graph/layouts.hpp"
#include "io/grid/writer.hpp"
#include "io/saved/checks.hpp"

namespace monopath::io {
namespace {

// The arcs of stored lists, a checked batch at a time.
class ListReader {
 public:
  ListReader(const GridFacts& facts, const StoredLists& lists, Arc count)
      : batch(facts, 4096),
        facts_(facts),
        lists_(lists),
        left_(count),
        heads_(open(lists.heads, sizeof(Vertex))) {
    for (size_t c = 0; c < lists.cells.size(); ++c)
      cells_.push_back(open(lists.cells[c], cellBytes(facts.storages[c])));
  }

  void fill() {
    left_ -= batch.size = std::min<Arc>(left_, batch.heads.size());
    const Array<Vertex> heads = batch.heads.slice(0, batch.size);
    heads_.read({batch.heads.as<uint8_t>().data(), heads.bytes()});
    lists_.heads.require(verticesWithin(heads, 0, facts_.vertexCount - 1), "holds a value out of range");
    for (size_t c = 0; c < cells_.size(); ++c) {
      const Storage storage = facts_.storages[c];
      const Array<uint8_t> cells = batch.cells[c].memory.slice(0, batch.size * cellBytes(storage));
      cells_[c].read(cells);
      lists_.cells[c].require(fits(cells, storage, facts_.cellColumns[c]), "holds a value out of range");
    }
  }

  ArcBuffer batch;

 private:
  ExtentReader open(const Extent& extent, size_t width) const {
    extent.require(left_ <= UINT64_MAX / sizeof(double) && extent.length == left_ * width,
                   "has the wrong length");
    return ExtentReader(extent);
  }

  const GridFacts& facts_;
  const StoredLists& lists_;
  Arc left_;
  ExtentReader heads_;
  std::vector<ExtentReader> cells_;
};

}  // namespace

std::shared_ptr<Grid> gridOf(Run& run, const GridFacts& facts, const StoredLists& lists) {
  const Array<Arc>& offsets = lists.offsets;
  ListReader reader(facts, lists, offsets[facts.vertexCount]);
  GridWriter writer(facts, Cuts::balanced(facts, offsets));
  size_t next = 0;
  for (Vertex v = 0; v < facts.vertexCount; ++v) {
    writer.beginTails(v, v);
    for (Arc arc = offsets[v]; arc < offsets[v + 1]; ++arc, ++next) {
      if (next == reader.batch.size) {
        run.checkpoint();
        run.report("writing the grid", arc, offsets[facts.vertexCount]);
        reader.fill();
        next = 0;
      }
      writer.add(v, reader.batch.heads[next], reader.batch.cells, next);
    }
  }
  return writer.finish();
}

Edges listsOf(Run& run, const Grid& grid) {
  // A row's tails are its own, so threads that share the rows out need no atomics.
  const auto forEachBlock = [&](auto&& visit) {
    const auto readRow = [&](size_t r) {
      const Array<uint8_t> buffer(grid.largestBlock);
      for (const uint32_t b : grid.rows[r].blocks) visit(grid.read(grid.blocks[b], buffer));
      run.report("reading the grid", r + 1, grid.rows.size());
    };
    parallelEach(run, grid.rows.size(), readRow, 1);
  };

  const Array<Arc> offsets(size_t{grid.vertexCount} + 1, 0);
  forEachBlock([&](const Block& block) {
    for (size_t list = 0; list < block.tails.size(); ++list)
      offsets[block.tail(list)] += block.ends[list] - block.begin(list);
  });
  countsToOffsets(offsets);

  Adjacency out = allocateAdjacency(offsets, grid.noCells());
  const auto cursors = Array<Arc>::copyOf(offsets);
  forEachBlock([&](const Block& block) {
    block.forEachArc([&](Vertex tail, Vertex head, Arc arc) {
      out.heads[cursors[tail]] = head;
      copyRow(block.cells, arc, out.cells, cursors[tail]++);
    });
  });
  sortLists(run, out, grid.sortedBy);
  return edgesFrom(run, out, grid.symmetric, grid.sortedBy, grid.shape);
}

}  // namespace monopath::io
