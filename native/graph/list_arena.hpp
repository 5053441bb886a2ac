#pragma once

#include <mutex>
#include <optional>

#include "graph/edges.hpp"
#include "support/run.hpp"

namespace monopath {

// The memory behind an adjacency and all its later versions. Arcs are only ever appended, so a version that
// is still being read never sees a change. The room for them costs nothing until it is written.
class ListArena {
 public:
  // Gives `lists` room for its arcCount, with columns stored like `like`.
  static void allocate(Adjacency& lists, const std::vector<Cells>& like);

  // Lengthens `lists` by `count` arcs, which the caller must fill, and returns the first. Nothing when there
  // is no room, as in a reopened file.
  static std::optional<Arc> extend(Adjacency& lists, Arc count);

  // Gives `lists` a `begin` and an `end` of its own, in which the caller may change the `touched` vertices.
  // New vertices have empty lists. Where an older version's arrays have no reader left, they are brought up
  // to date instead of copying every vertex.
  void unshareBounds(const Run& run, Adjacency& lists, Vertex vertexCount, std::span<const Vertex> touched);

 private:
  struct Bounds {
    // Every `begin`, then every `end`.
    std::shared_ptr<void> memory;
    // Where it may differ from the newest.
    std::vector<Vertex> stale;
  };

  bool holds(const Adjacency& lists) const;
  void show(Adjacency& lists) const;

  std::mutex mutex_;
  Array<Vertex> heads_;
  std::vector<Cells> cells_;
  Arc used_ = 0;
  // The newest last.
  std::vector<Bounds> bounds_;
};

}  // namespace monopath
