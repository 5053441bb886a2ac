#include "device/cuda/library.hpp"

#include <dlfcn.h>

#include "support/error.hpp"

namespace monopath::device::cuda {

void* openLibrary(const char* what, const std::vector<std::string>& files) {
  std::string tried;
  for (const std::string& file : files) {
    if (void* const library = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL)) return library;
    const char* const reason = dlerror();
    tried += "\n  " + (reason ? std::string(reason) : file);
  }
  throw Error(Code::Device, std::string("Cannot load ") + what + ". Looked for:" + tried);
}

void* findSymbol(void* library, const char* what, const char* symbol) {
  if (void* const address = dlsym(library, symbol)) return address;
  throw Error(Code::Device,
              std::string("Cannot use ") + what + ": it lacks " + symbol + ", so it is too old.");
}

}  // namespace monopath::device::cuda
