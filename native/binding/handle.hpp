// A handle is JavaScript's share in a native object. It is tagged and typed, so a wrong argument is an error
// and never a wild pointer.
#pragma once

#include <napi.h>

#include <memory>
#include <typeinfo>

namespace monopath::binding {

// V8 is told of `bytes`, so that it collects handles as eagerly as their memory deserves.
Napi::Value makeHandle(Napi::Env env, std::shared_ptr<void> object, const std::type_info& type, size_t bytes);
const std::shared_ptr<void>& openHandle(Napi::Value handle, const std::type_info& type);

template <class T>
Napi::Value wrap(Napi::Env env, std::shared_ptr<T> object) {
  size_t bytes = 0;
  if constexpr (requires { object->bytes(); }) bytes = object->bytes();
  return makeHandle(env, std::const_pointer_cast<std::remove_const_t<T>>(std::move(object)), typeid(T),
                    bytes);
}

template <class T>
std::shared_ptr<T> unwrap(Napi::Value handle) {
  return std::static_pointer_cast<T>(openHandle(handle, typeid(T)));
}

}  // namespace monopath::binding
