#include "cfl/store.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "support/error.hpp"

namespace monopath::cfl {
namespace {

// Repeats a pread or a pwrite until all is moved.
template <class Byte, class Call>
bool moveAll(Call call, int file, std::span<Byte> bytes, off_t offset) {
  while (!bytes.empty()) {
    const ssize_t moved = call(file, bytes.data(), bytes.size(), offset);
    if (moved < 0 && errno == EINTR) continue;
    if (moved == 0) errno = EIO;
    if (moved <= 0) return false;
    bytes = bytes.subspan(moved);
    offset += moved;
  }
  return true;
}

}  // namespace

Store::~Store() {
  if (file_ >= 0) close(file_);
}

Store::Page Store::keep(std::span<const std::byte> bytes) {
  Page page{nullptr, 0, uint32_t(bytes.size())};
  if (residentBytes() + page.bytes <= budget.pages) {
    page.memory = new std::byte[page.bytes];
    std::ranges::copy(bytes, page.memory);
    resident_ += page.bytes;
  } else {
    page.slot = takeSlot();
    if (!moveAll(pwrite, file_, bytes, off_t(page.slot) * budget.page)) fail("write");
    spilled_ += page.bytes;
  }
  kept_ += page.bytes;
  return page;
}

void Store::drop(Page page) {
  kept_ -= page.bytes;
  if (page.memory) {
    resident_ -= page.bytes;
    delete[] page.memory;
  } else {
    std::lock_guard lock(mutex_);
    freeSlots_.push_back(page.slot);
  }
}

void Store::read(Page page, size_t offset, std::span<std::byte> into) const {
  if (!moveAll(pread, file_, into, off_t(page.slot) * budget.page + offset)) fail("read");
}

uint32_t Store::takeSlot() {
  std::lock_guard lock(mutex_);
  if (file_ < 0) open();
  if (freeSlots_.empty()) {
    // Destructors drop pages, so dropping must not allocate.
    freeSlots_.reserve(std::bit_ceil(size_t{slots_} + 1));
    return slots_++;
  }
  const uint32_t slot = freeSlots_.back();
  freeSlots_.pop_back();
  return slot;
}

void Store::open() {
#ifdef O_TMPFILE
  file_ = ::open(directory_.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
  if (file_ >= 0) return;
#endif
  std::string name = directory_ + "/monopath-XXXXXX";
  file_ = mkostemp(name.data(), O_CLOEXEC);
  if (file_ < 0) fail("create");
  unlink(name.c_str());
}

void Store::fail(const char* action) const {
  const std::string reason = std::generic_category().message(errno);
  throw Error(Code::Limit, std::string("Cannot ") + action + " the closure's spill file in " + directory_ +
                               ": " + reason + ". Set TMPDIR to a folder with room, or allow more memory.");
}

}  // namespace monopath::cfl
