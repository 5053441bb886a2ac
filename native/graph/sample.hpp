#pragma once

#include "graph/edges.hpp"
#include "support/random.hpp"
#include "support/run.hpp"

namespace monopath {

// Draws one arc from each of 64 equal stretches, which is every arc of a small graph. Arcs count as they lie
// in lists.
class Stretches {
 public:
  explicit Stretches(Arc arcCount) : length_(std::max<Arc>(1, arcCount / 64)) {}

  Arc wanted() const { return wanted_; }
  void next() { wanted_ = (start_ += length_) + random_.below(length_); }
  bool drawsAll() const { return length_ == 1; }

 private:
  const Arc length_;
  Random random_{1};
  Arc start_ = 0, wanted_ = random_.below(length_);
};

// A column with few different cells tells kinds of edge apart, and a rule may treat a rare kind its own way.
// This looks for one cell for each whole step between a column's extremes, if those are close.
class Kinds {
 public:
  Kinds(double least, double greatest)
      : least_(least),
        span_(greatest - least),
        missing_(span_ > 1 && span_ < 32 ? (uint32_t{1} << int(span_)) - 2 : 0) {}

  bool anyMissing() const { return missing_ != 0; }

  // True once for each kind.
  bool isNew(double cell) {
    const double step = cell - least_;
    if (!(anyMissing() && step >= 0 && step < span_ && missing_ >> int(step) & 1)) return false;
    missing_ &= ~(uint32_t{1} << int(step));
    return true;
  }

 private:
  double least_, span_;
  uint32_t missing_;
};

// Real edges to try a rule's laws on, each as its cells in `columns`: a seeded choice, and for each column
// the edges that hold its extremes and one of every kind.
std::vector<std::vector<double>> sampleEdges(const Run& run, const Adjacency& lists,
                                             const std::vector<int>& columns);

}  // namespace monopath
