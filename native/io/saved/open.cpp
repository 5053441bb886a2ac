#include <cmath>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/saved/saved_graph.hpp"
#include "io/saved/section_reader.hpp"
#include "support/parallel.hpp"

namespace monopath::io {
namespace {

// Whether test(i) for every i in [0, count).
bool always(Run& run, size_t count, auto&& test) {
  return parallelSum<size_t>(run, count, [&](size_t i) { return !test(i); }) == 0;
}

// Whether every whole number is in [least, most]. Compilers turn the inner loop into vector code.
template <class T>
bool within(const Array<T>& values, double least, double most) {
  if (least <= std::numeric_limits<T>::min() && most >= std::numeric_limits<T>::max()) return true;
  constexpr size_t kStride = 1024;
  const T* some = values.begin();
  for (; size_t(values.end() - some) >= kStride; some += kStride) {
    T low = some[0], high = some[0];
    for (size_t i = 0; i < kStride; ++i) {
      low = some[i] < low ? some[i] : low;
      high = some[i] > high ? some[i] : high;
    }
    if (low < least || high > most) return false;
  }
  return std::all_of(some, some + (values.end() - some),
                     [&](T each) { return each >= least && each <= most; });
}

// Laws are proved from what is known of a column, and text cells are looked up by their value.
bool fits(const Array<uint8_t>& cells, Storage storage, const Column& column) {
  return withCellType(storage, [&]<class Cell>(Cell) {
    if constexpr (std::is_same_v<Cell, Ones>) {
      return column.min <= 1 && column.max >= 1;
    } else if constexpr (std::is_integral_v<Cell>) {
      return within(cells.as<Cell>(), column.min, column.max);
    } else {
      return std::ranges::all_of(cells.as<double>(), [&](double value) {
        if (std::isnan(value)) return !column.firstGap.empty();
        return value >= column.min && value <= column.max && (!column.whole || value == std::trunc(value));
      });
    }
  });
}

class Opener {
 public:
  Opener(Run& run, const std::string& path) : run_(run), file_(run, path) {}

  SavedGraph open() {
    readFacts();
    readIds();
    readNumbering();
    const Edges& edges = graph_.edges = readEdges("edges");
    const Arc arcs = edges.out.arcCount;
    const bool agrees = graph_.directed
                            ? graph_.edgeCount == arcs
                            : edges.symmetric() && graph_.edgeCount <= arcs && arcs <= 2 * graph_.edgeCount;
    file_.require(agrees, "graph", "disagrees with the edges");

    std::vector<Attachment> attachments;
    for (std::string name; file_.has(name = text("indexes/", attachments.size()));) {
      attachments.push_back(readAttachment(name));
    }
    file_.finish();
    return {std::make_shared<Graph>(std::move(graph_)), std::move(attachments)};
  }

 private:
  void readFacts() {
    FieldReader fields(file_, "graph");
    Schema& schema = graph_.schema;
    vertexCount_ = fields.number(kMostVertices);
    graph_.edgeCount = fields.number();
    graph_.directed = fields.number(1);
    schema.columns.resize(fields.number(2 * kMostInputColumns));
    for (Column& column : schema.columns) {
      column.name = fields.text();
      column.kind = ColumnKind(fields.number(uint64_t(ColumnKind::Boolean)));
      storages_.push_back(Storage(fields.number(uint64_t(Storage::F64))));
      column.min = fields.real();
      column.max = fields.real();
      column.whole = fields.number(1);
      column.firstGap = fields.text();
      file_.require(!std::isnan(column.min) && !std::isnan(column.max), "graph",
                    "has a range that is no number");
      if (column.kind != ColumnKind::Text) continue;
      column.words = readWords(text("columns/", storages_.size() - 1, "/words"));
      const bool coded =
          column.whole && column.firstGap.empty() && column.min >= 0 && column.max < column.words->size();
      file_.require(coded, "graph", "has a text column with codes for no word");
    }
    schema.weight = int(fields.number(schema.columns.size())) - 1;
    schema.weightCandidates.resize(fields.number(schema.columns.size()));
    for (std::string& name : schema.weightCandidates) name = fields.text();
  }

  std::shared_ptr<const Dictionary> readWords(const std::string& name) {
    const auto words = std::make_shared<Dictionary>();
    for (FieldReader fields(file_, name); !fields.ended();) {
      const uint32_t code = words->size();
      if (code % kLightGrain == 0) run_.checkpoint();
      file_.require(code < kMostVertices && words->add(fields.text()) == code, name, "holds a word twice");
    }
    return words;
  }

  void readIds() {
    if (file_.has("ids/words")) {
      graph_.ids.words = readWords("ids/words");
      return file_.require(graph_.ids.size() == vertexCount_, "ids/words", "has the wrong length");
    }
    const Array<double> ids = graph_.ids.numbers = file_.take<double>("ids/numbers", vertexCount_);
    const auto ascends = [&](size_t i) {
      return ids[i] >= 0 && ids[i] < 0x1p53 && double(int64_t(ids[i])) == ids[i] &&
             (i == 0 || ids[i - 1] < ids[i]);
    };
    file_.require(always(run_, vertexCount_, ascends), "ids/numbers",
                  "is not a row of ascending whole numbers");
  }

  void readNumbering() {
    const Array<Vertex> vertexOf = graph_.vertexOf = file_.take<Vertex>("vertex-of", vertexCount_);
    const Array<uint32_t> indexOf = graph_.indexOf = file_.take<uint32_t>("index-of", vertexCount_);
    const auto inverts = [&](size_t i) { return vertexOf[i] < vertexCount_ && indexOf[vertexOf[i]] == i; };
    file_.require(always(run_, vertexCount_, inverts), "vertex-of", "is not the inverse of \"index-of\"");
  }

  Edges readEdges(const std::string& name) {
    FieldReader fields(file_, name);
    Edges edges;
    const bool symmetric = fields.number(1);
    edges.sortedBy = int(fields.number(storages_.size())) - 1;
    edges.shape.deep = fields.number(1);
    edges.shape.skewed = fields.number(1);
    edges.out = readAdjacency(name + "/out");
    edges.in = symmetric ? edges.out : readAdjacency(name + "/in");
    file_.require(edges.in.arcCount == edges.out.arcCount, name, "has more arcs one way than the other");
    return edges;
  }

  Adjacency readAdjacency(const std::string& name) {
    const Array<Arc> offsets = file_.take<Arc>(name + "/offsets", vertexCount_ + 1);
    const bool ascend = always(run_, vertexCount_, [&](size_t v) { return offsets[v] <= offsets[v + 1]; });
    file_.require(offsets[0] == 0 && ascend, name + "/offsets", "does not ascend from 0");
    Adjacency lists;
    lists.setOffsets(offsets);
    lists.heads = file_.take<Vertex>(name + "/heads", lists.arcCount, [&](const Array<uint8_t>& piece) {
      // As signed numbers, which every instruction set can compare in vectors.
      return within(piece.as<int32_t>(), 0, double(vertexCount_) - 1);
    });
    for (size_t c = 0; c < storages_.size(); ++c) {
      Cells& cells = lists.cells.emplace_back();
      cells.storage = storages_[c];
      const auto sound = [&](const Array<uint8_t>& piece) {
        return lists.arcCount == 0 || fits(piece, cells.storage, graph_.schema.columns[c]);
      };
      cells.memory =
          file_.take<uint8_t>(text(name, "/cells/", c), lists.arcCount * cellBytes(cells.storage), sound);
    }
    return lists;
  }

  Attachment readAttachment(const std::string& name) {
    FieldReader fields(file_, name);
    Attachment attachment{std::string(fields.text()), {}};
    while (!fields.ended()) {
      const std::string part = text(name, "/", attachment.parts.size());
      if (fields.number(1) == 0)
        attachment.parts.emplace_back(std::make_shared<Edges>(readEdges(part)));
      else
        attachment.parts.emplace_back(std::make_shared<Array<uint8_t>>(file_.take(part)));
    }
    return attachment;
  }

  Run& run_;
  SectionReader file_;
  Graph graph_;
  uint64_t vertexCount_ = 0;
  std::vector<Storage> storages_;
};

}  // namespace

SavedGraph openGraph(Run& run, const std::string& path) { return Opener(run, path).open(); }

}  // namespace monopath::io
