#include "cluster/partition.hpp"

#include <iterator>

#include "cluster/arcs.hpp"
#include "graph/assemble.hpp"
#include "graph/numbering.hpp"

namespace monopath::cluster {
namespace {

// PowerLyra's threshold.
constexpr Arc kMostUncut = 100;
// How many edges are dealt out, or read from a file, before their memory is let go.
constexpr size_t kEdgesAtOnce = 1 << 18;

int rankOf(const Ranks& ranks, Ending ends, Arc tailDegree) {
  return ranks.ownerOf(tailDegree > kMostUncut ? ends.head : ends.tail);
}

// For each index, the arcs that leave it on all ranks, and with `bothEnds` also those that enter it.
Array<Arc> countDegrees(Ranks& ranks, const EdgeTable& table, bool bothEnds) {
  const Array<double> counts(table.ids.size(), 0);
  for (size_t row = 0; row < table.edgeCount(); ++row) {
    ++counts[table.from[row]];
    counts[table.to[row]] += bothEnds;
  }
  ranks.add(counts);
  const Array<Arc> degrees(counts.size());
  std::ranges::copy(counts, degrees.begin());
  return degrees;
}

// Sends each arc to its rank, and returns those that came here.
std::vector<Message> deal(Run& run, Ranks& ranks, const EdgeTable& table, const Array<Vertex>& vertexOf,
                          const Array<Arc>& degrees) {
  std::vector<Message> arcs;
  for (size_t row = 0; ranks.any(row < table.edgeCount());) {
    std::vector<Message> outgoing(ranks.size());
    const auto send = [&](uint32_t from, uint32_t to) {
      const Ending ends{vertexOf[from], vertexOf[to]};
      putArc(outgoing[rankOf(ranks, ends, degrees[from])], ends, table.cells, row);
    };
    for (const size_t last = std::min(row + kEdgesAtOnce, table.edgeCount()); row < last; ++row) {
      const uint32_t from = table.from[row], to = table.to[row];
      send(from, to);
      if (!table.directed && from != to) send(to, from);
    }
    std::ranges::move(ranks.exchange(std::move(outgoing)), std::back_inserter(arcs));
    run.report("dealing edges", double(row), double(table.edgeCount()));
  }
  return arcs;
}

// Calls visit(tail, arc) for each of this rank's arcs, in the order of memory.
template <class Visit>
void forEachOwnArc(const Run& run, const Ranks& ranks, const Adjacency& whole,
                   const std::function<void(std::span<const uint8_t>)>& forget, Visit&& visit) {
  Arc forgotten = 0;
  const auto forgetUpTo = [&](Arc arc) {
    run.checkpoint();
    forget(whole.heads.slice(forgotten, arc - forgotten).as<uint8_t>());
    for (const Cells& column : whole.cells) {
      const size_t size = cellBytes(column.storage);
      forget(column.memory.slice(forgotten * size, (arc - forgotten) * size));
    }
    forgotten = arc;
  };
  for (Vertex tail = 0; tail < whole.vertexCount(); ++tail) {
    const Arc degree = whole.degree(tail);
    if (degree <= kMostUncut && !ranks.owns(tail)) continue;
    for (Arc arc = whole.begin[tail]; arc < whole.end[tail]; ++arc) {
      if (rankOf(ranks, {tail, whole.heads[arc]}, degree) == ranks.rank()) visit(tail, arc);
    }
    if (whole.end[tail] >= forgotten + kEdgesAtOnce) forgetUpTo(whole.end[tail]);
  }
  forgetUpTo(whole.heads.size());
}

}  // namespace

Graph shareOfTables(Run& run, Ranks& ranks, EdgeTable& table) {
  Graph graph;
  graph.ids = table.ids;
  graph.directed = table.directed;
  graph.schema = table.schema;
  double edgeCount = double(table.edgeCount());
  ranks.add({&edgeCount, 1});
  graph.edgeCount = uint64_t(edgeCount);

  Array<Arc> degrees = countDegrees(ranks, table, true);
  graph.vertexOf = degreeOrder(degrees);
  graph.indexOf = Array<uint32_t>(graph.vertexCount());
  for (uint32_t index = 0; index < graph.vertexCount(); ++index) graph.indexOf[graph.vertexOf[index]] = index;
  if (table.directed) degrees = countDegrees(ranks, table, false);
  const bool skewed = std::ranges::any_of(degrees, [](Arc degree) { return degree > kMostUncut; });

  std::vector<Message> arcs = deal(run, ranks, table, graph.vertexOf, degrees);
  std::vector<Cells> like;
  for (const Cells& column : table.cells) like.emplace_back(column.storage, 0);
  table = {};
  degrees = {};
  const int column = graph.schema.weight;
  const Adjacency out = listsOf(run, std::move(arcs), graph.vertexCount(), like, column);
  graph.edges = edgesOf(run, out, !graph.directed, column, {.deep = false, .skewed = skewed});
  return graph;
}

Graph shareOfGraph(Run& run, const Ranks& ranks, const Graph& whole,
                   const std::function<void(std::span<const uint8_t>)>& forget) {
  const Edges& edges = whole.edges;
  const Array<Arc> offsets(size_t{whole.vertexCount()} + 1, 0);
  run.report("taking a share", 0, 2);
  forEachOwnArc(run, ranks, edges.out, forget, [&](Vertex tail, Arc) { ++offsets[tail]; });
  countsToOffsets(offsets);

  run.report("taking a share", 1, 2);
  const Adjacency out = allocateAdjacency(offsets, edges.out.cells);
  Arc next = 0;
  forEachOwnArc(run, ranks, edges.out, forget, [&](Vertex, Arc arc) {
    out.heads[next] = edges.out.heads[arc];
    copyRow(edges.out.cells, arc, out.cells, next++);
  });
  forget(edges.out.begin.as<uint8_t>());

  Graph graph = whole;
  graph.edges = edgesOf(run, out, edges.symmetric(), edges.sortedBy, edges.shape);
  return graph;
}

}  // namespace monopath::cluster
