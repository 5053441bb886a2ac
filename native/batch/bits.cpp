// Breadth-first search from 64 sources at once, a bit for each (Then and others, 2014), and
// direction-optimising as for one. Where all edges are alike a level has the same cost for every source, so a
// vertex need only remember at which level each source found it.
#include <array>
#include <cstring>

#include "batch/columns.hpp"
#include "engine/buffer.hpp"
#include "kernels/atomic.hpp"
#include "support/bitmap.hpp"

namespace monopath {
namespace {

using Mask = uint64_t;
constexpr size_t kWidth = 64;

// Byte i of an entry is bit i of its position.
constexpr auto kSpread = [] {
  std::array<uint64_t, 256> spread{};
  for (size_t bits = 0; bits < 256; ++bits) {
    std::array<uint8_t, 8> bytes{};
    for (int i = 0; i < 8; ++i) bytes[i] = bits >> i & 1;
    spread[bits] = std::bit_cast<uint64_t>(bytes);
  }
  return spread;
}();

class Bits {
 public:
  Bits(Run& run, const Batch& batch)
      : run_(run),
        batch_(batch),
        out_(batch.edges.out),
        in_(batch.edges.in),
        seen_(out_.vertexCount(), 0),
        level_(out_.vertexCount(), 0),
        next_(out_.vertexCount(), 0),
        workers_(run) {}

  // Nothing where there are more costs than a byte can tell apart.
  std::optional<Answers> answer() {
    for (size_t lane = 0; const Vertex source : batch_.sources) {
      if (next_[source] == 0) workers_[0].found.add(source);
      next_[source] |= Mask{1} << lane++;
    }
    const Evaluator evaluator(batch_.rule, out_);
    for (double cost = batch_.rule.sourceCost; costs_.size() < 256;) {
      endLevel(cost);
      cost = levelArcs_ > 0 ? evaluator.propagate(cost, 0) : kUnreached;
      if (cost == kUnreached || cost > batch_.stop.limit || foundAllTargets()) {
        const auto read = [&]<class Cost>(Cost) { return readAnswers<Cost>(); };
        return Answers{withCostType(batch_.rule.lane, read), effort_};
      }
      levelArcs_ > in_.arcCount / 8 ? pull() : push();
      ++effort_.rounds;
    }
    return std::nullopt;
  }

 private:
  struct Worker {
    Buffer<Vertex> found;
    Arc arcsRead = 0, arcsFound = 0;
    Mask alive = 0;
  };

  bool foundAllTargets() const {
    const auto found = [&](Vertex target) { return (alive_ & ~seen_[target]) == 0; };
    return !batch_.stop.targets.empty() && std::ranges::all_of(batch_.stop.targets, found);
  }

  void push() {
    const size_t grain = levelArcs_ > 8192 ? list_.size() / (16 * workers_.size()) + 1 : list_.size();
    parallelFor(run_, list_.size(), grain, [&](size_t begin, size_t end, int thread) {
      Worker& own = workers_[thread];
      for (const Vertex v : std::span(&list_[begin], end - begin)) {
        own.arcsRead += out_.degree(v);
        for (const Vertex head : std::span(out_.heads.data() + out_.begin[v], out_.degree(v))) {
          const Mask fresh = level_[v] & ~seen_[head];
          if (fresh == 0 || (fresh & ~loadRelaxed(next_[head])) == 0) continue;
          if (__atomic_fetch_or(&next_[head], fresh, __ATOMIC_RELAXED) == 0) own.found.add(head);
        }
      }
    });
  }

  void pull() {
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

  // Makes what was found the level, and notes its cost's position in the planes.
  void endLevel(double cost) {
    parallelEach(run_, list_.size(), [&](size_t i) { level_[list_[i]] = 0; });
    std::swap(level_, next_);
    list_.clear();
    workers_.each([&](Worker& own) { list_.take(own.found); });

    if (!list_.empty() && cost != costs_.back()) costs_.push_back(cost);
    const size_t code = costs_.size() - 1;
    if (code >> planes_.size()) planes_.emplace_back(seen_.size(), 0);
    parallelFor(run_, list_.size(), 1 << 13, [&](size_t begin, size_t end, int thread) {
      Worker& own = workers_[thread];
      for (const Vertex v : std::span(&list_[begin], end - begin)) {
        const Mask found = level_[v];
        seen_[v] |= found;
        forEachBit(code, 0, [&](size_t plane) { planes_[plane][v] |= found; });
        own.alive |= found;
        own.arcsFound += out_.degree(v);
      }
    });
    alive_ = levelArcs_ = 0;
    workers_.each([&](Worker& own) {
      alive_ |= std::exchange(own.alive, 0);
      levelArcs_ += std::exchange(own.arcsFound, 0);
      effort_.edges += std::exchange(own.arcsRead, 0);
    });
  }

  template <class Cost>
  std::vector<Values> readAnswers() const {
    std::vector<Cost> costs;
    for (const double cost : costs_) costs.push_back(narrow<Cost>(cost));
    return answersByLane<Cost>(run_, batch_, [&](size_t first, size_t count) {
      std::array<std::array<uint8_t, kWidth>, kRowBlock> codes;
      for (size_t i = 0; i < count; ++i) {
        uint64_t bytes[kWidth / 8] = {};
        for (size_t plane = 0; plane < planes_.size(); ++plane) {
          const Mask bits = planes_[plane][batch_.vertexAt(first + i)];
#pragma GCC unroll 8
          for (size_t part = 0; part < kWidth / 8; ++part)
            bytes[part] |= kSpread[bits >> 8 * part & 255] << plane;
        }
        std::memcpy(&codes[i], bytes, kWidth);
      }
      return [codes, costs = costs.data()](size_t i, size_t lane) { return costs[codes[i][lane]]; };
    });
  }

  Run& run_;
  const Batch& batch_;
  const Adjacency &out_, &in_;
  // For each vertex, the sources that have found it: ever, at this level and at the next.
  Array<Mask> seen_, level_, next_;
  // Plane k holds bit k of each vertex's position in `costs_`, for every source.
  std::vector<Array<Mask>> planes_;
  std::vector<double> costs_{kUnreached};
  Buffer<Vertex> list_;
  Arc levelArcs_ = 0;
  // The sources whose search has not ended.
  Mask alive_ = 0;
  PerThread<Worker> workers_;
  Effort effort_;
};

}  // namespace

Answers answerInBits(Run& run, const Batch& batch) {
  Answers answers;
  for (size_t first = 0; first < batch.sources.size(); first += kWidth) {
    const Batch part = batch.part(first, kWidth);
    const std::optional<Answers> shared = Bits(run, part).answer();
    answers.append(shared ? *shared : answerApart(run, part, Schedule::Levels));
  }
  return answers;
}

}  // namespace monopath
