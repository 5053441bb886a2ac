#pragma once

#include <utility>

#include "kernels/path_table.hpp"
#include "support/array.hpp"

namespace monopath {

// A growing list that a kernel can append to.
template <class T>
class Buffer : public Sink<T> {
 public:
  Buffer()
      : Sink<T>{nullptr, nullptr,
                [](Sink<T>* self, Arc count) { static_cast<Buffer*>(self)->enlarge(count); }} {}
  Buffer(const Buffer&) = delete;

  T* begin() const { return memory_.data(); }
  T* end() const { return this->next; }
  T& operator[](size_t i) const { return memory_[i]; }
  size_t size() const { return this->next - memory_.data(); }
  bool empty() const { return size() == 0; }
  void clear() { this->next = memory_.data(); }

  void swap(Buffer& other) {
    std::swap(static_cast<Sink<T>&>(*this), static_cast<Sink<T>&>(other));
    std::swap(memory_, other.memory_);
  }

  // Moves all of `other` to the end of this.
  void take(Buffer& other) {
    this->reserve(other.size());
    this->next = std::copy(other.begin(), other.end(), this->next);
    other.clear();
  }

  // The items, for keeps. The buffer must not be used again.
  Array<T> finish() const { return memory_.slice(0, size()); }

 private:
  void enlarge(size_t count) {
    Array<T> larger(std::max({size() + count, 4 * memory_.size(), size_t{256}}));
    this->next = std::copy(begin(), end(), larger.data());
    this->limit = larger.end();
    memory_ = std::move(larger);
  }

  Array<T> memory_;
};

}  // namespace monopath
