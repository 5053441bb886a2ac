#pragma once

#include "disk/spool.hpp"

namespace monopath::disk {

// Finds a graph's ids in one pass over its blocks, and then their indices, in memory that depends only on how
// many ids there are. It numbers them as io::numberVertices does.
class Census {
 public:
  // What was seen of the keys while they were read.
  struct Outline {
    std::optional<io::VertexRange> range;
    uint64_t largest = 0;
    bool named = false;
  };

  // `where` opens an error's message.
  Census(const Outline& outline, uint64_t memory, std::string where);

  // Whether it needs to be shown the keys.
  bool counts() const { return !range_; }
  void count(const io::PackedKeys& keys);
  Ids finish();

  // After `finish`: the indices of a block's tails and heads.
  void translate(const io::PackedKeys& ends, EdgeTable& table) const;

 private:
  void mergePending();

  std::string where_;
  std::optional<io::VertexRange> range_;
  std::shared_ptr<Dictionary> words_;
  // Numbers that lie close together: a bit for each, and how many are set before each word.
  Array<uint64_t> seen_;
  Array<uint32_t> before_;
  // Any others: those that are sorted, and those that have yet to join them.
  Array<double> numbers_;
  std::vector<double> pending_;
};

}  // namespace monopath::disk
