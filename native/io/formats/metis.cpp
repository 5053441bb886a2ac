// METIS (Karypis, "METIS: A Software Package for Partitioning Unstructured Graphs", section 4.1.1): the i-th
// line that is no comment lists the neighbours of vertex i, so a blank line is a vertex.
#include <atomic>
#include <bit>

#include "io/formats/formats.hpp"

namespace monopath::io {
namespace {

bool isComment(std::string_view line) { return takeToken(line).starts_with('%'); }

uint64_t mix(uint64_t bits) {
  bits = (bits ^ bits >> 32) * 0x9e37'79b9'7f4a'7c15;
  bits = (bits ^ bits >> 29) * 0xd6e8'feb8'6659'fd93;
  return bits ^ bits >> 32;
}

class MetisParser : public Parser {
 public:
  MetisParser(Source source, MetisSyntax syntax) : Parser(std::move(source)), syntax_(syntax) {}

  uint64_t countRecords(std::string_view text) const override {
    uint64_t records = 0;
    while (!text.empty()) records += !isComment(takeLine(text));
    return records;
  }

  void parse(TextBlock& block) override {
    block.rows.widen(syntax_.weighted, 0);
    Sums sums;
    uint64_t tail = block.firstRecord;
    eachLine(block, [&](std::string_view line) {
      if (!isComment(line)) addVertex(block, ++tail, line, sums);
    });
    entries_ += sums.entries;
    loops_ += sums.loops;
    balance_ += sums.balance;
  }

  void finish(Place lastLine, uint64_t records) override {
    const auto [vertices, edges] = syntax_.counts;
    // A last vertex without neighbours needs no line end. If it had any, the counts below would show it.
    if (records + 1 < vertices) requireCount(lastLine, "lines of neighbours", vertices, records);
    if (syntax_.directed && entries_ == edges) return;
    if (!syntax_.directed && balance_ != 0) {
      throw Error(Code::Input,
                  source().name +
                      ": METIS lists each edge at both its ends, with the same weight, and this "
                      "file does not. To read each neighbour as a directed edge, pass directed: true.");
    }
    if (entries_ + loops_ != 2 * edges)
      requireCount(lastLine, "neighbours, two for each edge", 2 * edges, entries_);
  }

 private:
  // `balance` adds a hash of each edge at its lower end and takes it away at its higher one.
  struct Sums {
    uint64_t entries = 0, loops = 0, balance = 0;
  };

  void addVertex(TextBlock& block, uint64_t tail, std::string_view line, Sums& sums) const {
    const Place place = block.line;
    if (tail > syntax_.counts.vertices) {
      if (trim(line).empty()) return;
      fail(place, "the header promises ", syntax_.counts.vertices,
           " vertices, and this is the line of vertex ", tail,
           ". A blank line counts as a vertex; correct the header or remove a line.");
    }
    for (uint32_t i = 0; i < syntax_.vertexValues; ++i) {
      if (parseNumber(takeToken(line))) continue;
      fail(place, "the header's fmt promises a size or weights before each vertex's neighbours, and vertex ",
           tail, " lacks them. Correct the line or the header.");
    }
    for (std::string_view token; !(token = takeToken(line)).empty();) {
      const uint64_t head = vertex(place, token, 1, syntax_.counts.vertices);
      const double value = syntax_.weighted ? weight(place, takeToken(line)) : 1;
      const uint64_t hash =
          mix(mix(std::min(tail, head) << 32 | std::max(tail, head)) + std::bit_cast<uint64_t>(value));
      ++sums.entries;
      sums.loops += tail == head;
      sums.balance += tail < head ? hash : tail > head ? 0 - hash : 0;
      if (tail > head && !syntax_.directed) continue;
      block.rows.addEdge(place, tail, head);
      if (syntax_.weighted) block.rows.columns[0].addNumber(place, value);
    }
  }

  const MetisSyntax syntax_;
  std::atomic<uint64_t> entries_ = 0, loops_ = 0, balance_ = 0;
};

}  // namespace

std::shared_ptr<Parser> metisParser(Source source, MetisSyntax syntax) {
  return std::make_shared<MetisParser>(std::move(source), syntax);
}

}  // namespace monopath::io
