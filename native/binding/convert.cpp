#include "binding/convert.hpp"

#include "binding/module.hpp"
#include "support/recycling.hpp"

namespace monopath::binding {

// JavaScript's constructor throws when memory runs out, where napi_create_arraybuffer would end the process.
Napi::ArrayBuffer newArrayBuffer(Napi::Env env, size_t bytes) {
  constexpr size_t kLeastChecked = size_t{64} << 10;
  if (bytes >= kLeastChecked && !makeRoom(bytes)) throw std::bad_alloc();
  try {
    const auto constructor = env.Global().Get("ArrayBuffer").As<Napi::Function>();
    auto buffer = constructor.New({toJs(env, bytes)}).As<Napi::ArrayBuffer>();
    adviseHugePages(buffer.Data(), bytes);
    return buffer;
  } catch (const Napi::Error&) {
    throw std::bad_alloc();
  }
}

namespace {

// ts/native/memory.ts is the other side.
const Module module([](Exports& exports) {
  exports.function("newArrayBuffer",
                   [](Napi::Env env, size_t bytes) -> Napi::Value { return newArrayBuffer(env, bytes); });
  exports.function("makeRoom", makeRoom);
});

}  // namespace
}  // namespace monopath::binding
