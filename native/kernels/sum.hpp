// The loops of every accumulative rule. `Rule` is the struct that the DSL emits, or the interpreter.
#pragma once

#include "kernels/atomic.hpp"
#include "kernels/sum_table.hpp"

namespace monopath {

template <class Rule, class Value>
class SumKernel {
  static constexpr Arc kAhead = 192;

  static MONOPATH_INLINE double sentBy(const SumRound& round, const Rule& rule, Vertex v, double value) {
    return round.perTail ? rule.propagate(value, 0, round.degrees[v], round.totalWeights[v]) : value;
  }

  // Four sums at a time, since one would wait for each addition.
  template <class Term>
  static MONOPATH_INLINE double sumOver(Arc arc, Arc end, const Term& term) {
    double a = 0, b = 0, c = 0, d = 0;
    for (; end - arc >= 4; arc += 4) {
      a += term(arc);
      b += term(arc + 1);
      c += term(arc + 2);
      d += term(arc + 3);
    }
    for (; arc < end; ++arc) a += term(arc);
    return (a + b) + (c + d);
  }

  static void start(const SumRound& round, const unsigned* indexOf, Vertex count, Vertex first, Vertex last,
                    Value* starts) {
    const Rule rule(round.slots);
    for (Vertex v = first; v < last; ++v)
      starts[v] = rule.start(indexOf[v], round.degrees[v], round.totalWeights[v], count, round.seed(v));
  }

  static double send(const SumRound& round, const Value* values, Vertex first, Vertex last) {
    const Rule rule(round.slots);
    double dangling = 0;
    for (Vertex v = first; v < last; ++v) {
      const bool hasEdges = round.degrees[v] > 0;
      round.sent[v] = hasEdges ? sentBy(round, rule, v, values[v]) : 0;
      if (!hasEdges) dangling += rule.dangling(values[v]);
    }
    return dangling;
  }

  // In place, another thread may be storing what this one reads. The old number and the new are both of use.
  static void gather(const SumRound& round, const Incoming& lists, Vertex first, Vertex last, bool inPlace) {
    const Rule rule(round.slots);
    const Vertex* const tails = lists.tails;
    double* const sent = round.sent;
    // Lists mostly lie back to back, so this fetches for the next ones too.
    const Arc known = first < last ? lists.end[last - 1] : 0;
    const auto asSent = [=](Arc arc) {
      if (arc + kAhead < known) __builtin_prefetch(&sent[tails[arc + kAhead]]);
      return loadRelaxed(sent[tails[arc]]);
    };
    const auto propagated = [&](Arc arc) { return round.along(rule, tails[arc], asSent(arc), arc); };

    for (Vertex v = first; v < last; ++v) {
      const Arc begin = lists.begin[v], end = lists.end[v];
      round.sums[v] = round.perTail ? sumOver(begin, end, asSent) : sumOver(begin, end, propagated);
      if (inPlace && round.degrees[v] > 0) storeRelaxed(sent[v], sentBy(round, rule, v, round.next(v)));
    }
  }

  static void scatter(const SumRound& round, const Vertex* tails, const Vertex* heads, Arc count) {
    const Rule rule(round.slots);
    for (Arc arc = 0; arc < count; ++arc)
      round.sums[heads[arc]] += round.along(rule, tails[arc], round.sent[tails[arc]], arc);
  }

 public:
  static constexpr SumTable<Value> kTable = {start, send, gather, scatter};
};

}  // namespace monopath
