#include "device/device.hpp"

#include <algorithm>
#include <cstring>

#include "support/error.hpp"

namespace monopath::device {

void Device::open(const Run& run, size_t cap) {
  run_ = &run;
  cap_ = cap;
  peak_ = held_;
  moved_ = 0;
}

void* Device::take(size_t bytes) {
  if (bytes == 0) return nullptr;
  if (held_ + bytes > cap_) {
    throw Error(Code::Device, "The device has no room for " + std::to_string(bytes) +
                                  " more bytes within deviceMemory. Give it more.");
  }
  void* const data = obtain(bytes);
  peak_ = std::max(peak_, held_ += bytes);
  return data;
}

void Device::give(void* data, size_t bytes) noexcept {
  release(data);
  held_ -= bytes;
}

void Device::upload(Stream stream, void* to, size_t bytes, const Fill& fill) {
  if (bytes > 0) copyIn(stream, to, bytes, fill);
  moved_ += bytes;
}

void Device::upload(void* to, const void* from, size_t bytes) {
  upload(Stream::Compute, to, bytes, [from](void* out, size_t first, size_t count) {
    std::memcpy(out, static_cast<const char*>(from) + first, count);
  });
}

void Device::download(void* to, const void* from, size_t bytes) {
  if (bytes > 0) copyOut(to, from, bytes);
  moved_ += bytes;
}

}  // namespace monopath::device
