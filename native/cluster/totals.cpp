#include "cluster/totals.hpp"

#include <cmath>
#include <numeric>

#include "graph/assemble.hpp"

namespace monopath::cluster {
namespace {

Effort overAllRanks(Ranks& ranks, Effort own) {
  double edges = double(own.edges);
  ranks.add({&edges, 1});
  return {uint64_t(edges), own.rounds};
}

}  // namespace

Tails measureTails(const Run& run, Ranks& ranks, const Edges& share, int weightColumn) {
  const Tails tails = monopath::measureTails(run, share.out, weightColumn);
  ranks.add(tails.degrees);
  if (weightColumn != kNoColumn) ranks.add(tails.totalWeights);
  return tails;
}

Values startEverywhere(const Run& run, const Rule& rule, const Edges& share, const Tails& tails) {
  const Slots slots = rule.lists(share.out).slots;
  const Vertex count = share.vertexCount();
  const Values values(rule.lane, count);
  parallelEach(run, count, [&, start = rule.functions().start](size_t v) {
    const double cost = start(slots, rule.indexOf[v], tails.degrees[v], tails.totalWeights[v], count);
    if (std::isnan(cost)) {
      throw Error(Code::Algorithm, rule.wording.name + ": start gave NaN for the vertex " + rule.quote(v) +
                                       ". Return a number, or the unreached value.");
    }
    values.set(v, cost);
  });
  return values;
}

Array<Vertex> busiestVertices(Ranks& ranks, const Edges& share, size_t count) {
  const Array<double> degrees(share.vertexCount());
  for (Vertex v = 0; v < degrees.size(); ++v) degrees[v] = double(share.out.degree(v) + share.in.degree(v));
  ranks.add(degrees);

  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < degrees.size(); ++v) {
    if (degrees[v] > 0) vertices.push_back(v);
  }
  count = std::min(count, vertices.size());
  std::ranges::partial_sort(vertices, vertices.begin() + count, {},
                            [&](Vertex v) { return std::pair(-degrees[v], v); });
  return Array<Vertex>::copyOf({vertices.data(), count});
}

Effort gather(const Run& run, Ranks& ranks, const Sum& sum, const Edges& share) {
  const Effort own = monopath::gather(run, sum, share, false);
  ranks.add({sum.round(share.in.cells).sums, sum.vertexCount()});
  return overAllRanks(ranks, own);
}

Effort sumLevels(Run& run, Ranks& ranks, Brandes& brandes, const Edges& share) {
  Effort own;
  for (std::vector<double> sums; const auto step = brandes.next(run); ++own.rounds) {
    const Adjacency& lists = step->backward ? share.out : share.in;
    sums.assign(step->receivers.size(), 0);
    const auto pull = [&](size_t i) {
      const Vertex v = step->receivers[i];
      for (Arc arc = lists.begin[v]; arc < lists.end[v]; ++arc) sums[i] += step->sent[lists.heads[arc]];
      return lists.degree(v);
    };
    own.edges += parallelSum<Arc>(run, sums.size(), pull, kListGrain);
    ranks.add(sums);
    for (size_t i = 0; i < sums.size(); ++i) step->sums[step->receivers[i]] = sums[i];
  }
  return overAllRanks(ranks, own);
}

}  // namespace monopath::cluster
