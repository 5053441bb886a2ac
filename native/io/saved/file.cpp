#include "io/saved/file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "io/messages.hpp"
#include "support/error.hpp"

namespace monopath::io {

std::shared_ptr<File> File::open(const std::string& path) {
  const auto file = std::make_shared<File>(-1, path, false);
  file->descriptor_ = ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  struct stat status {};
  if (file->descriptor_ < 0 || fstat(file->descriptor_, &status) != 0) file->fail("read");
  file->size_ = status.st_size;
  return file;
}

std::shared_ptr<File> File::temporary(const std::string& folder) {
  const auto file = std::make_shared<File>(-1, folder, true);
#ifdef O_TMPFILE
  file->descriptor_ = ::open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
#endif
  if (file->descriptor_ < 0) {
    std::string path = folder + "/monopath-XXXXXX";
    if ((file->descriptor_ = mkostemp(path.data(), O_CLOEXEC)) < 0) file->fail("made");
    unlink(path.c_str());
  }
  return file;
}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

void File::readAt(uint64_t offset, std::span<uint8_t> bytes) const {
  while (!bytes.empty()) {
    const ssize_t got = pread(descriptor_, bytes.data(), bytes.size(), off_t(offset));
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) fail("read");
    if (got == 0) damaged("it was cut short while it was open");
    bytes = bytes.subspan(got);
    offset += got;
  }
}

void File::willRead([[maybe_unused]] uint64_t offset, [[maybe_unused]] uint64_t bytes) const {
#if defined(POSIX_FADV_WILLNEED)
  posix_fadvise(descriptor_, off_t(offset), off_t(bytes), POSIX_FADV_WILLNEED);
#elif defined(F_RDADVISE)
  radvisory advice{off_t(offset), int(bytes)};
  fcntl(descriptor_, F_RDADVISE, &advice);
#endif
}

void File::writeAt(uint64_t offset, std::span<const uint8_t> bytes) {
  while (!bytes.empty()) {
    const ssize_t written = pwrite(descriptor_, bytes.data(), bytes.size(), off_t(offset));
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) fail("written");
    bytes = bytes.subspan(written);
    offset += written;
  }
}

uint64_t File::append(std::span<const uint8_t> bytes) {
  const uint64_t offset = size_.fetch_add(bytes.size());
  writeAt(offset, bytes);
  return offset;
}

void File::damaged(const std::string& problem) const {
  throw Error(Code::Input, temporary_ ? text("A temporary file in ", name_, " is damaged: ", problem,
                                             ". Check the disk, or set TMPDIR to a folder on another.")
                                      : text(name_, ": the saved graph is damaged: ", problem,
                                             ". Copy it again, or convert the source file again."));
}

void File::fail(const char* deed) const {
  const int cause = errno;
  const bool lacksRoom = cause == ENOMEM || cause == ENOSPC || cause == EDQUOT || cause == EFBIG;
  const std::string problem = text("cannot be ", deed, " (", std::generic_category().message(cause), ").");
  throw Error(lacksRoom ? Code::Limit : Code::Input,
              temporary_ ? text("A temporary file in ", name_, " ", problem,
                                lacksRoom ? " Free some space, or set" : " Set", " TMPDIR to another folder.")
                         : text(name_, ": ", problem));
}

}  // namespace monopath::io
