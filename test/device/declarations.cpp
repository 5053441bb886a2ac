// Compiles only if native/device/cuda/api.hpp agrees with NVIDIA's headers.
#include <cuda.h>

#include <string_view>
#include <type_traits>

#include "device/cuda/api.hpp"

using namespace monopath::device::cuda;

// NVIDIA's types, with each enum as the `unsigned` that we declare in its place.
template <class T, bool = std::is_enum_v<T>>
struct Plain : std::type_identity<T> {};
template <class T>
struct Plain<T, true> : std::enable_if<sizeof(T) == sizeof(unsigned), unsigned> {};
template <>
struct Plain<CUjit_option*> : std::type_identity<unsigned*> {};
template <class Result, class... Parameters>
struct Plain<Result(Parameters...)>
    : std::type_identity<typename Plain<Result>::type(typename Plain<Parameters>::type...)> {};

// cuda.h renames each function, by a macro, to the symbol that is current.
#define TEXT(symbol) #symbol
#define CHECK(name, suffix, parameters)                                          \
  static_assert(std::is_same_v<Plain<decltype(name)>::type, Status parameters>); \
  static_assert(std::string_view(TEXT(name)) == #name #suffix);
MONOPATH_CUDA_DRIVER(CHECK)

#if __has_include(<nvrtc.h>)
#include <nvrtc.h>
MONOPATH_NVRTC(CHECK)
#endif

static_assert(std::is_same_v<Address, CUdeviceptr> && CUDA_SUCCESS == 0);
static_assert(kOutOfMemory == CUDA_ERROR_OUT_OF_MEMORY);
static_assert(kUnsupportedPtxVersion == CUDA_ERROR_UNSUPPORTED_PTX_VERSION);
static_assert(kCapabilityMajor == CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR);
static_assert(kCapabilityMinor == CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR);
static_assert(kStreamNonBlocking == CU_STREAM_NON_BLOCKING && kEventDisableTiming == CU_EVENT_DISABLE_TIMING);
static_assert(kJitErrorLog == CU_JIT_ERROR_LOG_BUFFER &&
              kJitErrorLogBytes == CU_JIT_ERROR_LOG_BUFFER_SIZE_BYTES);
static_assert(kLaunchEnd == CU_LAUNCH_PARAM_END_AS_INT &&
              kLaunchBuffer == CU_LAUNCH_PARAM_BUFFER_POINTER_AS_INT);
static_assert(kLaunchBufferBytes == CU_LAUNCH_PARAM_BUFFER_SIZE_AS_INT);
