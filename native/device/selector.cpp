#include "device/selector.hpp"

namespace monopath::device {
namespace {

size_t parentsOf(size_t nodes) { return (nodes + kFanOut - 1) / kFanOut; }

size_t treeSize(size_t lists) {
  size_t total = 0, level = lists;
  do {
    total += level = parentsOf(level);
  } while (level > kFanOut);
  return total;
}

}  // namespace

Selector::Selector(Device& device, size_t lists, Counters* counters)
    : device_(device), counters_(counters), tree_(device.allocate<Total>(treeSize(lists))) {}

size_t Selector::bytesFor(size_t lists) { return Device::footprint(treeSize(lists) * sizeof(Total)); }

void Selector::choose(const Window& window, unsigned bound, VertexSet among, VertexSet served,
                      const Ceiling& ceiling) {
  const auto leaves = unsigned(parentsOf(window.lastList) - window.firstList / kFanOut);
  latest_ = {window, tree_.get(), leaves, bound};
  device_.launch(ChooseLists{latest_, among, served, ceiling});

  Total* level = tree_.get();
  unsigned size = leaves;
  for (; size > kFanOut; level += size, size = unsigned(parentsOf(size)))
    device_.launch(SumSiblings{level, level + size, unsigned(parentsOf(size)), size});
  device_.launch(SumSiblings{level, &counters_->selected, 1, size});
}

void Selector::write(const Chosen& out) {
  device_.launch(WriteLists{latest_, out.lists.get(), out.starts.get()});
}

}  // namespace monopath::device
