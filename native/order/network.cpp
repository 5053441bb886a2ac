#include "order/network.hpp"

#include "graph/neighbours.hpp"

namespace monopath {

// linksOf(v, add) calls add(link) for each link of v. Those to one neighbour are merged.
template <class Links>
void Network::fill(const Run& run, Vertex count, Links&& linksOf) {
  std::vector<Vertex> positionOf(count, kNoVertex);
  for (Vertex v = 0; v < count; ++v) {
    run.checkpoint();
    const Arc first = links_.size();
    linksOf(v, [&](const Link& link) {
      if (link.other == v || link.other == kNoVertex) return;
      if (positionOf[link.other] == kNoVertex) {
        positionOf[link.other] = Vertex(links_.size() - first);
        return links_.push_back(link);
      }
      Link& merged = links_[first + positionOf[link.other]];
      merged.weight += link.weight;
      merged.lead += link.lead;
    });
    offsets_.push_back(links_.size());
    for (const Link& link : this->linksOf(v)) positionOf[link.other] = kNoVertex;
  }
}

Network::Network(const Run& run, const Edges& edges) {
  const bool symmetric = edges.symmetric();
  links_.reserve(edges.out.arcCount * (symmetric ? 1 : 2));
  fill(run, edges.vertexCount(), [&](Vertex v, auto&& add) {
    for (const Vertex head : farEnds(edges.out, v)) add({head, 1, symmetric ? 0.f : 1.f});
    if (symmetric) return;
    for (const Vertex tail : farEnds(edges.in, v)) add({tail, 1, -1});
  });
}

Network::Network(const Run& run, const Network& finer, std::span<const Vertex> partOf, Vertex partCount) {
  std::vector<Vertex> firstIn(partCount, kNoVertex), next(finer.size());
  for (Vertex v = 0; v < finer.size(); ++v) {
    if (partOf[v] == kNoVertex) continue;
    next[v] = firstIn[partOf[v]];
    firstIn[partOf[v]] = v;
  }
  fill(run, partCount, [&](Vertex part, auto&& add) {
    for (Vertex v = firstIn[part]; v != kNoVertex; v = next[v]) {
      run.checkpoint();
      for (const Link& link : finer.linksOf(v)) add({partOf[link.other], link.weight, link.lead});
    }
  });
}

}  // namespace monopath
