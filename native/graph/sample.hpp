#pragma once

#include <bitset>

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
// This looks for one cell for each whole step between a column's extremes, if those are close, and for each
// cell that the rule names.
class Kinds {
 public:
  Kinds(double least, double greatest, std::vector<double> named)
      : least_(least), span_(greatest - least < kMostSteps ? greatest - least : 0), named_(std::move(named)) {
    for (int step = 1; step < span_; ++step) missingSteps_.set(step);
    std::erase_if(named_, [&](double cell) { return !(least < cell && cell < greatest); });
  }

  bool anyMissing() const { return missingSteps_.any() || !named_.empty(); }

  // True once for each kind.
  bool isNew(double cell) {
    const double step = cell - least_;
    const bool newStep = step >= 0 && step < span_ && missingSteps_[size_t(step)];
    if (newStep) missingSteps_.reset(size_t(step));
    return std::erase(named_, cell) > 0 || newStep;
  }

 private:
  static constexpr size_t kMostSteps = 256;
  double least_, span_;
  std::bitset<kMostSteps> missingSteps_;
  std::vector<double> named_;
};

// A column that a rule reads, and the cells that it tests for.
struct Reading {
  int column;
  std::vector<double> named;
};

// Real edges to try a rule's laws on, each as its cells in the columns read: a seeded choice, and for each
// column the edges that hold its extremes and one of every kind.
std::vector<std::vector<double>> sampleEdges(const Run& run, const Adjacency& lists,
                                             const std::vector<Reading>& readings);

}  // namespace monopath
