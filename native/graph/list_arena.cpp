#include "graph/list_arena.hpp"

#include <atomic>

#include "support/parallel.hpp"

namespace monopath {

void ListArena::allocate(Adjacency& lists, const std::vector<Cells>& like) {
  const Arc capacity = lists.arcCount + lists.arcCount / 2 + 64;
  lists.arena = std::make_shared<ListArena>();
  ListArena& arena = *lists.arena;
  arena.heads_ = Array<Vertex>(capacity);
  for (const Cells& column : like) arena.cells_.emplace_back(column.storage, capacity);
  arena.used_ = lists.arcCount;
  arena.show(lists);
}

std::optional<Arc> ListArena::extend(Adjacency& lists, Arc count) {
  if (!lists.arena) return std::nullopt;
  ListArena& arena = *lists.arena;
  const std::lock_guard lock(arena.mutex_);
  if (!arena.holds(lists) || count > arena.heads_.size() - arena.used_) return std::nullopt;
  arena.used_ += count;
  arena.show(lists);
  return arena.used_ - count;
}

bool ListArena::holds(const Adjacency& lists) const {
  const auto start = [](const Cells& column) { return column.memory.data(); };
  return lists.heads.data() == heads_.data() && std::ranges::equal(lists.cells, cells_, {}, start, start);
}

void ListArena::show(Adjacency& lists) const {
  lists.heads = heads_.slice(0, used_);
  lists.cells = cells_;
  for (Cells& column : lists.cells) column.memory = column.memory.slice(0, used_ * cellBytes(column.storage));
}

void ListArena::unshareBounds(const Run& run, Adjacency& lists, Vertex vertexCount,
                              std::span<const Vertex> touched) {
  constexpr size_t kMostKept = 3;
  const std::lock_guard lock(mutex_);
  const bool newest = !bounds_.empty() && bounds_.back().memory.get() == lists.begin.data();
  if (!newest || vertexCount != lists.vertexCount()) bounds_.clear();

  const auto unread =
      std::ranges::find(bounds_, 1, [](const Bounds& each) { return each.memory.use_count(); });
  const bool recycled = unread != bounds_.end();
  const auto memory = recycled ? unread->memory : monopath::allocate(2 * sizeof(Arc) * vertexCount);
  const Array<Arc> begin(memory, static_cast<Arc*>(memory.get()), vertexCount);
  const Array<Arc> end(memory, begin.end(), vertexCount);
  if (recycled) {
    std::atomic_thread_fence(std::memory_order_acquire);  // Pairs with the last reader's letting go.
    for (const Vertex v : unread->stale) begin[v] = lists.begin[v], end[v] = lists.end[v];
    bounds_.erase(unread);
  } else {
    const auto copy = [](const Array<Arc>& from, const Array<Arc>& to) {
      std::fill(std::ranges::copy(from, to.data()).out, to.end(), 0);
    };
    const auto copyHalf = [&](size_t half) { half == 0 ? copy(lists.begin, begin) : copy(lists.end, end); };
    parallelEach(run, 2, copyHalf, vertexCount > kLightGrain ? 1 : 2);
  }
  lists.begin = begin;
  lists.end = end;

  if (bounds_.size() == kMostKept) bounds_.erase(bounds_.begin());
  for (Bounds& older : bounds_) older.stale.insert(older.stale.end(), touched.begin(), touched.end());
  std::erase_if(bounds_, [&](const Bounds& older) { return older.stale.size() > vertexCount; });
  bounds_.push_back({memory, {}});
}

}  // namespace monopath
