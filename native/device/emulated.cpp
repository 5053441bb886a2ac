// A device with no streams to wait for: each copy and launch is over when its call returns.
#include <cstring>
#include <limits>
#include <map>

#include "device/device.hpp"
#include "support/array.hpp"
#include "support/parallel.hpp"

namespace monopath::device {
namespace {

class EmulatedDevice final : public Device {
 public:
  size_t capacity() override { return std::numeric_limits<size_t>::max(); }
  void setBytes(void* to, unsigned char value, size_t bytes) override {
    std::memset(own(to, bytes), value, bytes);
  }
  void joinStreams() override {}

 private:
  void* obtain(size_t bytes) override {
    const Array<char> block(bytes);
    return blocks_.emplace(block.data(), block).first->second.data();
  }
  void release(void* data) noexcept override { blocks_.erase(static_cast<char*>(data)); }

  void copyIn(Stream, void* to, size_t bytes, const Fill& fill) override { fill(own(to, bytes), 0, bytes); }
  void copyOut(void* to, const void* from, size_t bytes) override {
    std::memcpy(to, own(from, bytes), bytes);
  }

  Entry commonEntry(const char*, const HostStep& onHost) override { return &onHost; }
  void start(Entry entry, unsigned threads, const void* arguments, size_t) override {
    constexpr size_t kFewestToShare = 4096, kBlock = 512;
    parallelFor(run(), threads, threads < kFewestToShare ? kFewestToShare : kBlock,
                [&](size_t first, size_t last, int) {
                  static_cast<const HostStep*>(entry)->run(arguments, unsigned(first), unsigned(last));
                });
  }

  // A copy that a GPU would refuse must not pass here.
  template <class T>
  T* own(T* data, size_t bytes) const {
    const char* const first = static_cast<const char*>(data);
    const auto block = blocks_.lower_bound(first);
    if (block != blocks_.end() && first + bytes <= block->second.end()) return data;
    throw std::logic_error("A copy reaches outside the device's memory.");
  }

  std::map<const char*, Array<char>, std::greater<>> blocks_;
};

}  // namespace

std::unique_ptr<Device> makeEmulatedDevice() { return std::make_unique<EmulatedDevice>(); }

}  // namespace monopath::device
