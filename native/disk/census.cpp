#include "disk/census.hpp"

#include <bit>
#include <numeric>

#include "io/limits.hpp"
#include "support/bitmap.hpp"

namespace monopath::disk {

Census::Census(const Outline& outline, uint64_t memory, std::string where)
    : where_(std::move(where)), range_(outline.range) {
  constexpr uint64_t kMostBits = uint64_t{1} << 34;
  if (range_) return;
  if (outline.named) {
    words_ = std::make_shared<Dictionary>();
  } else if (outline.largest < std::min(memory, kMostBits)) {  // The bits take an eighth of that.
    seen_ = Array<uint64_t>(outline.largest / 64 + 1, 0);
  }
}

void Census::count(const io::PackedKeys& block) {
  if (block.names.size() > 0) {
    words_->addAll(block.names);
  } else {
    block.with([&](auto keys) {
      if (words_) {
        for (const uint64_t key : keys) words_->add(std::to_string(key));
      } else if (!seen_.empty()) {
        for (const uint64_t key : keys) seen_[key / 64] |= uint64_t{1} << key % 64;
      } else {
        pending_.insert(pending_.end(), keys.begin(), keys.end());
      }
    });
  }
  if (pending_.size() > std::max<size_t>(numbers_.size(), 1 << 16)) mergePending();
  io::requireRoom(where_, words_ ? words_->size() : numbers_.size(), 0);
}

void Census::mergePending() {
  std::ranges::sort(pending_);
  pending_.erase(std::unique(pending_.begin(), pending_.end()), pending_.end());
  const Array<double> merged(numbers_.size() + pending_.size());
  numbers_ = merged.slice(0, std::ranges::set_union(numbers_, pending_, merged.begin()).out - merged.begin());
  pending_.clear();
}

Ids Census::finish() {
  if (words_) return {{}, words_};
  if (range_) {
    numbers_ = Array<double>(range_->count);
    std::iota(numbers_.begin(), numbers_.end(), double(range_->first));
  } else if (seen_.empty()) {
    mergePending();
    std::vector<double>().swap(pending_);
    numbers_ = Array<double>::copyOf(numbers_);
  } else {
    before_ = Array<uint32_t>(seen_.size());
    uint64_t count = 0;
    for (size_t word = 0; word < seen_.size(); count += std::popcount(seen_[word++])) before_[word] = count;
    io::requireRoom(where_, count, 0);
    numbers_ = Array<double>(count);
    for (size_t word = 0, index = 0; word < seen_.size(); ++word)
      forEachBit(seen_[word], word * 64, [&](size_t key) { numbers_[index++] = key; });
  }
  return {numbers_, nullptr};
}

void Census::translate(const io::PackedKeys& ends, EdgeTable& table) const {
  table.from = Array<uint32_t>(ends.size() / 2);
  table.to = Array<uint32_t>(ends.size() / 2);
  const auto fill = [&](auto&& indexOf) {
    ends.with([&](auto keys) {
      for (size_t i = 0; i < table.from.size(); ++i) {
        table.from[i] = indexOf(keys[2 * i]);
        table.to[i] = indexOf(keys[2 * i + 1]);
      }
    });
  };
  if (range_) return fill([&](uint64_t key) { return key - range_->first; });
  if (ends.names.size() > 0)
    return fill([indices = words_->addAll(ends.names)](uint64_t code) { return indices[code]; });
  if (words_) return fill([&](uint64_t key) { return *words_->find(std::to_string(key)); });
  if (seen_.empty())
    return fill(
        [&](uint64_t key) { return std::ranges::lower_bound(numbers_, double(key)) - numbers_.begin(); });
  fill([&](uint64_t key) {
    return before_[key / 64] + std::popcount(seen_[key / 64] & ((uint64_t{1} << key % 64) - 1));
  });
}

}  // namespace monopath::disk
