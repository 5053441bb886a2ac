#include "engine/library.hpp"

#include <dlfcn.h>

#include <algorithm>

#include "support/error.hpp"

namespace monopath {

std::vector<std::string> instructionSets() {
  std::vector<std::string> sets;
#ifdef __x86_64__
  const bool avx2 =
      __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq");
  if (avx512) sets.push_back("avx512");
  if (avx2) sets.push_back("avx2");
#endif
  sets.push_back("portable");
  return sets;
}

const void* findBuiltinKernel(const std::string& name, const std::string& instructionSet) {
  static void* const addon = [] {
    Dl_info self;
    return dladdr(reinterpret_cast<void*>(&instructionSets), &self)
               ? dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD)
               : nullptr;
  }();
  if (!addon || std::ranges::count(instructionSets(), instructionSet) == 0) return nullptr;
  return dlsym(addon, (name + "_" + instructionSet).c_str());
}

const void* loadCompiledKernel(const std::string& name, const std::string& file) {
  void* const library = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  const void* const table = library ? dlsym(library, (name + "_jit").c_str()) : nullptr;
  if (table) return table;
  const char* const reason = dlerror();
  throw Error(Code::Device,
              "Cannot load the compiled kernel " + file + ": " + (reason ? reason : "it is empty") +
                  ". Set MONOPATH_CACHE_DIR to a folder that may hold code, or pass kernel: 'interpreted'.");
}

}  // namespace monopath
