#include "update/change.hpp"

#include <bit>

#include "graph/assemble.hpp"
#include "graph/list_arena.hpp"

namespace monopath {
namespace {

// Less-than, for a sort that may be cancelled.
auto heeding(const Run& run) {
  return [&run](const auto& a, const auto& b) {
    run.checkpoint();
    return a < b;
  };
}

// Makes the next version of one adjacency.
class Editor {
 public:
  Editor(const Run& run, const Adjacency& lists, int sortedBy, const Change& change)
      : run_(run), lists_(lists), sortedBy_(sortedBy), change_(change), rows_(change.rows()) {}

  Adjacency edit(const std::vector<ChangedEdge>& removed, std::vector<ChangedEdge> added, Repeats repeats) {
    for (const ChangedEdge& arc : removed) planRemoval(arc);
    tidySplices();
    std::ranges::sort(added, heeding(run_),
                      [&](const ChangedEdge& arc) { return std::pair(arc.tail, rankOf(arc)); });
    planAdditions(added, repeats);
    tidySplices();
    groupByList();

    const auto storage = &Cells::storage;
    const bool storedAlike = std::ranges::equal(lists_.cells, change_.cells, {}, storage, storage);
    const std::optional<Adjacency> appended = storedAlike && firstArcIsTypical() ? append() : std::nullopt;
    return appended ? *appended : compact();
  }

 private:
  static constexpr size_t kDrop = ~size_t{0};
  // Puts a row in front of an arc of the old list, or drops that arc.
  struct Splice {
    Vertex tail;
    Arc arc;
    Vertex head;
    size_t row;
  };
  struct List {
    Vertex vertex;
    Arc degree;
    std::span<const Splice> splices;
  };
  // The order of sortLists.
  using Rank = std::pair<uint64_t, Vertex>;

  static Rank rank(double cell, Vertex head) {
    const auto bits = std::bit_cast<uint64_t>(cell);
    return {bits >> 63 ? ~bits : bits | uint64_t{1} << 63, head};
  }
  Rank rankOf(const ChangedEdge& arc) const {
    return rank(sortedBy_ == kNoColumn ? 1 : change_.cells[sortedBy_][arc.row], arc.head);
  }
  Rank rankAt(Arc arc) const {
    return rank(sortedBy_ == kNoColumn ? 1 : cellOf(lists_, sortedBy_, arc), lists_.heads[arc]);
  }

  Arc beginOf(Vertex v) const { return v < lists_.vertexCount() ? lists_.begin[v] : 0; }
  Arc endOf(Vertex v) const { return v < lists_.vertexCount() ? lists_.end[v] : 0; }

  // The old arcs that rank as this one does.
  std::pair<Arc, Arc> placeOf(const ChangedEdge& arc) const {
    run_.checkpoint();
    const Rank wanted = rankOf(arc);
    Arc first = beginOf(arc.tail), last = endOf(arc.tail);
    while (first < last) {
      const Arc middle = first + (last - first) / 2;
      rankAt(middle) < wanted ? first = middle + 1 : last = middle;
    }
    while (last < endOf(arc.tail) && rankAt(last) == wanted) ++last;
    return {first, last};
  }

  void planRemoval(const ChangedEdge& removed) {
    // Parallel edges go together, so the first of a run of equals stands for the others.
    if (!splices_.empty() && splices_.back().tail == removed.tail &&
        rankAt(splices_.back().arc) == rankOf(removed))
      return;
    for (auto [arc, last] = placeOf(removed); arc < last; ++arc)
      splices_.push_back({removed.tail, arc, 0, kDrop});
  }

  void planAdditions(const std::vector<ChangedEdge>& added, Repeats repeats) {
    std::vector<Splice> additions;
    for (const ChangedEdge& arc : added) {
      const auto [first, last] = placeOf(arc);
      const auto staysAmong = [&](Arc begin, Arc end) {
        for (Arc old = begin; old < end; ++old)
          if (sameCells(lists_, old, arc.row) && !isDropped(arc.tail, old)) return true;
        return false;
      };
      const auto repeatsLast = [&] {
        const Splice& other = additions.back();
        return other.tail == arc.tail && other.head == arc.head && sameCells(rows_, other.row, arc.row);
      };
      if (repeats == Repeats::Skip && (staysAmong(first, last) || (!additions.empty() && repeatsLast())))
        continue;
      additions.push_back({arc.tail, last, arc.head, arc.row});
    }
    splices_.insert(splices_.begin(), additions.begin(), additions.end());
  }

  bool sameCells(const Adjacency& lists, Arc arc, size_t row) const {
    for (size_t c = 0; c < change_.cells.size(); ++c) {
      if (rank(cellOf(lists, c, arc), 0) != rank(change_.cells[c][row], 0)) return false;
    }
    return true;
  }

  static std::pair<Vertex, Arc> position(const Splice& splice) { return {splice.tail, splice.arc}; }
  bool isDropped(Vertex tail, Arc arc) const {
    return std::ranges::binary_search(splices_, std::pair(tail, arc), {}, position);
  }

  // Into the order of the lists, with no arc dropped twice.
  void tidySplices() {
    std::ranges::stable_sort(splices_, heeding(run_), position);
    const auto sameDrop = [](const Splice& a, const Splice& b) {
      return a.row == kDrop && b.row == kDrop && position(a) == position(b);
    };
    splices_.erase(std::unique(splices_.begin(), splices_.end(), sameDrop), splices_.end());
  }

  void groupByList() {
    for (auto first = splices_.begin(), last = first; first != splices_.end(); first = last) {
      Arc degree = endOf(first->tail) - beginOf(first->tail);
      for (; last != splices_.end() && last->tail == first->tail; ++last)
        last->row == kDrop ? --degree : ++degree;
      touched_.push_back({first->tail, degree, {first, last}});
    }
  }

  // Where all edges are alike, a schedule asks arc 0 what they do, so it may not be a dead one that differs.
  bool firstArcIsTypical() const {
    for (size_t c = 0; c < lists_.cells.size() && !lists_.heads.empty(); ++c) {
      const Column& column = change_.schema.columns[c];
      if (column.min == column.max && column.firstGap.empty() && lists_.cells[c][0] != column.min)
        return false;
    }
    return true;
  }

  void copyArcs(Arc first, Arc count, const Adjacency& to, Arc at) const {
    if (count == 0) return;
    std::copy_n(&lists_.heads[first], count, &to.heads[at]);
    for (size_t c = 0; c < to.cells.size(); ++c) {
      const Cells& cells = to.cells[c];
      if (c < lists_.cells.size() && lists_.cells[c].storage == cells.storage) {
        const size_t width = cellBytes(cells.storage);
        std::copy_n(lists_.cells[c].memory.data() + first * width, count * width,
                    cells.memory.data() + at * width);
      } else {
        for (Arc i = 0; i < count; ++i) setCell(cells, at + i, cellOf(lists_, c, first + i));
      }
    }
  }

  void writeList(Vertex v, std::span<const Splice> splices, const Adjacency& to) const {
    Arc read = beginOf(v), at = to.begin[v];
    for (const Splice& splice : splices) {
      copyArcs(read, splice.arc - read, to, at);
      at += splice.arc - read;
      read = splice.arc + (splice.row == kDrop);
      if (splice.row == kDrop) continue;
      to.heads[at] = splice.head;
      copyRow(change_.cells, splice.row, to.cells, at++);
    }
    copyArcs(read, endOf(v) - read, to, at);
  }

  std::optional<Adjacency> append() const {
    Adjacency next = lists_;
    if (touched_.empty() && change_.vertexCount == lists_.vertexCount()) return next;
    if (!next.arena) return std::nullopt;
    std::vector<Vertex> vertices;
    Arc count = 0;
    for (const List& list : touched_) vertices.push_back(list.vertex), count += list.degree;
    next.arena->unshareBounds(run_, next, change_.vertexCount, vertices);
    const std::optional<Arc> first = ListArena::extend(next, count);
    if (!first) return std::nullopt;

    for (Arc at = *first; const List& list : touched_) {
      next.arcCount += list.degree - next.degree(list.vertex);
      next.begin[list.vertex] = at;
      next.end[list.vertex] = at += list.degree;
    }
    // Not to be cancelled halfway: later versions would find arcs that hold nothing.
    const Run steady(count > kLightGrain * 8 ? run_.maxThreads() : 1);
    const auto write = [&](size_t i) { writeList(touched_[i].vertex, touched_[i].splices, next); };
    parallelEach(steady, touched_.size(), write, 16);
    return next;
  }

  Adjacency compact() const {
    const Array<Arc> offsets(size_t{change_.vertexCount} + 1);
    parallelEach(run_, offsets.size(), [&](size_t v) { offsets[v] = endOf(v) - beginOf(v); });
    for (const List& list : touched_) offsets[list.vertex] = list.degree;
    countsToOffsets(offsets);

    const Adjacency next = allocateAdjacency(offsets, change_.cells);
    parallelFor(run_, change_.vertexCount, kListGrain, [&](size_t begin, size_t end, int) {
      auto list = std::ranges::lower_bound(touched_, begin, {}, &List::vertex);
      for (Vertex v = begin; v < end; ++v) {
        const bool touched = list != touched_.end() && list->vertex == v;
        writeList(v, touched ? list++->splices : std::span<const Splice>(), next);
      }
    });
    return next;
  }

  const Run& run_;
  const Adjacency& lists_;
  const int sortedBy_;
  const Change& change_;
  const Adjacency rows_;
  std::vector<Splice> splices_;
  std::vector<List> touched_;
};

}  // namespace

std::vector<ChangedEdge> arcsOf(const std::vector<ChangedEdge>& edges, Way way) {
  std::vector<ChangedEdge> arcs;
  if (way != Way::Backward) arcs = edges;
  if (way == Way::Forward) return arcs;
  for (const auto [tail, head, row] : edges) {
    if (way == Way::Backward || tail != head) arcs.push_back({head, tail, row});
  }
  return arcs;
}

Edges applyChange(const Run& run, const Edges& edges, const Change& change, Repeats repeats) {
  Edges next = edges;
  // Lists in the order of their heads are also in the order of a weight that has been 1 so far.
  if (edges.sortedBy == kNoColumn && change.schema.weight >= int(edges.out.cells.size()))
    next.sortedBy = change.schema.weight;

  const auto edit = [&](const Adjacency& lists, Way way) {
    std::vector<ChangedEdge> removed = change.removed, added = change.added;
    if (way == Way::Both) {
      for (auto* list : {&removed, &added})
        list->insert(list->end(), change.opposite.begin(), change.opposite.end());
    }
    return Editor(run, lists, next.sortedBy, change).edit(arcsOf(removed, way), arcsOf(added, way), repeats);
  };
  const Way way = wayOf(edges, false);
  next.out = edit(edges.out, way);
  next.in = way == Way::Both ? next.out : edit(edges.in, Way::Backward);
  return next;
}

}  // namespace monopath
