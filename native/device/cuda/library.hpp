// Loading one of NVIDIA's libraries at run time, and calling it with every result checked.
#pragma once

#include <string>
#include <vector>

#include "device/cuda/api.hpp"

namespace monopath::device::cuda {

// The first of `files` that loads, kept for the life of the process. Otherwise throws ERR_DEVICE, with each
// file and why it did not.
void* openLibrary(const char* what, const std::vector<std::string>& files);
void* findSymbol(void* library, const char* what, const char* symbol);

template <class Api, class Signature>
struct Call;

// A function of a library, whose failure `Api::fail` turns into an exception.
template <class Api, class... Parameters>
struct Call<Api, Status(Parameters...)> {
  Call(void* library, const char* symbol)
      : name(symbol),
        unchecked(reinterpret_cast<Status (*)(Parameters...)>(findSymbol(library, Api::kName, symbol))) {}

  void operator()(Parameters... arguments) const {
    if (const Status status = unchecked(arguments...)) Api::fail(name, status, "");
  }

  const char* const name;
  // For destructors, and for callers with more to say about a failure.
  Status (*const unchecked)(Parameters...);
};

// Declares a member of `Api`, which must have a member `library` before it.
#define MONOPATH_CALL(name, suffix, parameters) \
  const Call<Api, Status parameters> name{library, #name #suffix};

}  // namespace monopath::device::cuda
