#include "graph/assemble.hpp"

#include <array>
#include <bit>
#include <utility>

#include "graph/list_arena.hpp"
#include "support/error.hpp"

namespace monopath {
namespace {

struct Item {
  uint64_t key;
  Vertex head;
  uint32_t position;
};

// An unsigned number that sorts as the cell does.
template <class Cell>
uint64_t sortKey(const void* cells, Arc arc) {
  if constexpr (std::is_same_v<Cell, Ones>) {
    return 0;
  } else if constexpr (std::is_same_v<Cell, double>) {
    const auto bits = std::bit_cast<uint64_t>(static_cast<const double*>(cells)[arc]);
    return bits >> 63 ? ~bits : bits | uint64_t{1} << 63;
  } else {
    return uint64_t(int64_t{static_cast<const Cell*>(cells)[arc]} - std::numeric_limits<Cell>::min());
  }
}

class ListSorter {
 public:
  template <class Cell>
  void sort(Adjacency& adjacency, Vertex v, const void* keys) {
    const Arc first = adjacency.begin[v];
    items_.resize(adjacency.degree(v));
    for (uint32_t i = 0; i < items_.size(); ++i) {
      items_[i] = {sortKey<Cell>(keys, first + i), adjacency.heads[first + i], i};
    }

    if (items_.size() <= kLongestCompared) {
      sortByRank();
    } else {
      sortByDigits(&Item::head);
      sortByDigits(&Item::key);
    }

    for (size_t i = 0; i < items_.size(); ++i) adjacency.heads[first + i] = items_[i].head;
    for (Cells& column : adjacency.cells) {
      withCellType(column.storage, [&]<class Stored>(Stored) {
        if constexpr (!std::is_same_v<Stored, Ones>)
          permute(reinterpret_cast<Stored*>(column.memory.data()) + first);
      });
    }
  }

 private:
  static constexpr size_t kLongestCompared = 40;

  // Counts the items that come before each. Quadratic, but with no branch to mispredict.
  void sortByRank() {
    spare_.resize(items_.size());
    const auto order = [](const Item& item) {
      return __uint128_t(item.key) << 64 | uint64_t{item.head} << 32 | item.position;
    };
    for (const Item& item : items_) {
      size_t rank = 0;
      for (const Item& other : items_) rank += order(other) < order(item);
      spare_[rank] = item;
    }
    items_.swap(spare_);
  }

  // A stable radix sort, over only the bytes in which the items differ.
  template <class Field>
  void sortByDigits(Field Item::*field) {
    spare_.resize(items_.size());
    uint64_t differing = 0;
    for (const Item& item : items_) differing |= item.*field ^ items_[0].*field;
    for (int shift = 0; shift < 64; shift += 8) {
      if ((differing >> shift & 255) == 0) continue;
      std::array<uint32_t, 256> next{};
      for (const Item& item : items_) ++next[item.*field >> shift & 255];
      for (uint32_t total = 0; uint32_t & count : next) total += std::exchange(count, total);
      for (const Item& item : items_) spare_[next[item.*field >> shift & 255]++] = item;
      items_.swap(spare_);
    }
  }

  template <class Cell>
  void permute(Cell* cells) {
    before_.assign(cells, cells + items_.size());
    for (size_t i = 0; i < items_.size(); ++i) cells[i] = Cell(before_[items_[i].position]);
  }

  std::vector<Item> items_, spare_;
  std::vector<double> before_;
};

}  // namespace

void sortLists(const Run& run, Adjacency& adjacency, int column) {
  const Cells keys = column == kNoColumn ? Cells() : adjacency.cells[column];
  PerThread<ListSorter> sorters(run);
  withCellType(keys.storage, [&]<class Cell>(Cell) {
    parallelFor(run, adjacency.vertexCount(), kListGrain, [&](size_t begin, size_t end, int thread) {
      for (Vertex v = begin; v < end; ++v) {
        run.checkpoint();
        if (adjacency.degree(v) > 1) sorters[thread].template sort<Cell>(adjacency, v, keys.memory.data());
      }
    });
  });
}

void countsToOffsets(const Array<Arc>& counts) {
  for (Arc total = 0; Arc & count : counts) {
    if (count > UINT32_MAX)
      throw Error(Code::Limit, "One vertex has over 4 billion edges, which is the limit.");
    total += std::exchange(count, total);
  }
}

void touchPages(const Run& run, const Adjacency& adjacency) {
  constexpr size_t kPage = 4096, kPagesAtOnce = 1024;
  const auto touch = [&](const Array<uint8_t>& bytes) {
    const auto touchPage = [&](size_t page) { bytes[page * kPage] = 0; };
    parallelEach(run, bytes.size() / kPage, touchPage, kPagesAtOnce);
  };
  touch(adjacency.heads.as<uint8_t>());
  for (const Cells& column : adjacency.cells) touch(column.memory);
}

Adjacency allocateAdjacency(const Array<Arc>& offsets, const std::vector<Cells>& like) {
  Adjacency adjacency;
  adjacency.setOffsets(offsets);
  ListArena::allocate(adjacency, like);
  return adjacency;
}

}  // namespace monopath
