// Breadth-first search from 64 sources at once, a bit for each (Then and others, 2014), and
// direction-optimising as for one.
#pragma once

#include <utility>

#include "engine/buffer.hpp"
#include "engine/relax.hpp"
#include "support/parallel.hpp"

namespace monopath {

// Its user settles a level, steps to the next, and so on. The first is the sources'.
class BitSearch {
 public:
  using Mask = uint64_t;
  static constexpr size_t kWidth = 64;

  BitSearch(const Run& run, const Edges& edges, std::span<const Vertex> sources);

  bool levelIsEmpty() const { return list_.empty(); }

  // Calls visit(vertex, the sources that have just found it) for the level, from any thread.
  template <class Visit>
  void settle(Visit&& visit) {
    parallelFor(run_, list_.size(), 1 << 13, [&](size_t begin, size_t end, int thread) {
      Worker& own = workers_[thread];
      for (const Vertex v : std::span(&list_[begin], end - begin)) {
        const Mask found = level_[v];
        seen_[v] |= found;
        visit(v, found);
        own.alive |= found;
        own.arcsFound += out_.degree(v);
      }
    });
    alive_ = levelArcs_ = 0;
    workers_.each([&](Worker& own) {
      alive_ |= std::exchange(own.alive, 0);
      levelArcs_ += std::exchange(own.arcsFound, 0);
    });
  }

  // These three are for a level that is settled.
  bool leadsOn() const { return levelArcs_ > 0; }
  // No source can find it later.
  bool isDone(Vertex v) const { return (alive_ & ~seen_[v]) == 0; }
  void step();

  const Effort& effort() const { return effort_; }

 private:
  struct Worker {
    Buffer<Vertex> found;
    Arc arcsRead = 0, arcsFound = 0;
    Mask alive = 0;
  };

  void push();
  void pull();

  const Run& run_;
  const Adjacency &out_, &in_;
  // For each vertex, the sources that have found it: ever, at this level and at the next.
  Array<Mask> seen_, level_, next_;
  Buffer<Vertex> list_;
  Arc levelArcs_ = 0;
  // The sources whose search has not ended.
  Mask alive_ = 0;
  PerThread<Worker> workers_;
  Effort effort_;
};

}  // namespace monopath
