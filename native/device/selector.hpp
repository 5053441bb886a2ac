// The host's side of kernels/device_select.hpp.
#pragma once

#include "device/device.hpp"

namespace monopath::device {

// Where a selection is written: `starts` has one entry more than there are lists.
struct Chosen {
  Buffer<unsigned> lists, starts;

  Chosen() = default;
  Chosen(Device& device, size_t capacity)
      : lists(device.allocate<unsigned>(capacity)), starts(device.allocate<unsigned>(capacity + 1)) {}
  static size_t bytesFor(size_t capacity) {
    return Device::footprint(capacity * sizeof(unsigned)) +
           Device::footprint((capacity + 1) * sizeof(unsigned));
  }
};

class Selector {
 public:
  // For windows among `lists` lists. The totals go to `counters`.
  Selector(Device& device, size_t lists, Counters* counters);
  static size_t bytesFor(size_t lists);

  // See ChooseLists. The host learns the total from the counters.
  void choose(const Window& window, unsigned bound, VertexSet among, VertexSet served,
              const Ceiling& ceiling);
  // Writes out the latest choice.
  void write(const Chosen& out);

 private:
  Device& device_;
  Counters* const counters_;
  const Buffer<Total> tree_;
  Selection latest_{};
};

}  // namespace monopath::device
