#include "engine/bit_search.hpp"

#include "graph/neighbours.hpp"
#include "kernels/atomic.hpp"

namespace monopath {

BitSearch::BitSearch(const Run& run, const Edges& edges, std::span<const Vertex> sources)
    : run_(run),
      out_(edges.out),
      in_(edges.in),
      seen_(edges.vertexCount(), 0),
      level_(edges.vertexCount(), 0),
      next_(edges.vertexCount(), 0),
      workers_(run) {
  for (size_t lane = 0; const Vertex source : sources) {
    if (level_[source] == 0) list_.add(source);
    level_[source] |= Mask{1} << lane++;
  }
}

void BitSearch::step() {
  levelArcs_ > in_.arcCount / 8 ? pull() : push();
  ++effort_.rounds;

  parallelEach(run_, list_.size(), [&](size_t i) { level_[list_[i]] = 0; });
  std::swap(level_, next_);
  list_.clear();
  workers_.each([&](Worker& own) {
    list_.take(own.found);
    effort_.edges += std::exchange(own.arcsRead, 0);
  });
}

void BitSearch::push() {
  const size_t grain = levelArcs_ > 8192 ? list_.size() / (16 * workers_.size()) + 1 : list_.size();
  parallelFor(run_, list_.size(), grain, [&](size_t begin, size_t end, int thread) {
    Worker& own = workers_[thread];
    for (const Vertex v : std::span(&list_[begin], end - begin)) {
      own.arcsRead += out_.degree(v);
      for (const Vertex head : farEnds(out_, v)) {
        const Mask fresh = level_[v] & ~seen_[head];
        if (fresh == 0 || (fresh & ~loadRelaxed(next_[head])) == 0) continue;
        if (__atomic_fetch_or(&next_[head], fresh, __ATOMIC_RELAXED) == 0) own.found.add(head);
      }
    }
  });
}

void BitSearch::pull() {
  parallelFor(run_, seen_.size(), 1024, [&](size_t begin, size_t end, int thread) {
    const Vertex* const tails = in_.heads.data();
    const Mask* const level = level_.data();
    Arc arcsRead = 0;
    for (Vertex v = begin; v < end; ++v) {
      if (end - v > 16) __builtin_prefetch(tails + in_.begin[v + 16]);
      const Mask wanted = alive_ & ~seen_[v];
      Mask missing = wanted;
      Arc arc = in_.begin[v];
      for (const Arc last = in_.end[v]; arc < last && missing != 0; ++arc) missing &= ~level[tails[arc]];
      arcsRead += arc - in_.begin[v];
      if (missing == wanted) continue;
      next_[v] = wanted & ~missing;
      workers_[thread].found.add(v);
    }
    workers_[thread].arcsRead += arcsRead;
  });
}

}  // namespace monopath
