// How arguments and results cross between JavaScript and C++. Everything is copied on the way in, so a job
// never reads memory that JavaScript could change or detach.
//
//   number, boolean, string    arithmetic types and enums, bool, std::string
//   undefined or null          std::optional
//   array                      std::vector
//   typed array                Array
//   handle                     std::shared_ptr
//   plain object               a struct listed with MONOPATH_FIELDS
#pragma once

#include <napi.h>

#include <cmath>
#include <cstring>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "binding/handle.hpp"
#include "support/array.hpp"
#include "support/error.hpp"

namespace monopath::binding {

template <class T>
struct Convert;

template <class T>
T fromJs(Napi::Value value) {
  return Convert<T>::from(value);
}

template <class T>
Napi::Value toJs(Napi::Env env, const T& value) {
  return Convert<T>::to(env, value);
}

template <>
struct Convert<Napi::Value> {
  static Napi::Value from(Napi::Value value) { return value; }
  static Napi::Value to(Napi::Env, Napi::Value value) { return value; }
};

template <>
struct Convert<bool> {
  static bool from(Napi::Value value) { return value.ToBoolean(); }
  static Napi::Value to(Napi::Env env, bool value) { return Napi::Boolean::New(env, value); }
};

template <class T>
requires std::is_arithmetic_v<T>
struct Convert<T> {
  static T from(Napi::Value value) {
    const double number = value.As<Napi::Number>().DoubleValue();
    if constexpr (std::is_integral_v<T>) {
      using Limits = std::numeric_limits<T>;
      if (!(number >= double(Limits::min()) && number < std::ldexp(1.0, Limits::digits))) {
        throw Error(Code::Option, "The number " + std::to_string(number) + " is out of range.");
      }
    }
    return T(number);
  }
  static Napi::Value to(Napi::Env env, T value) { return Napi::Number::New(env, double(value)); }
};

template <class T>
requires std::is_enum_v<T>
struct Convert<T> {
  static T from(Napi::Value value) { return T(fromJs<std::underlying_type_t<T>>(value)); }
  static Napi::Value to(Napi::Env env, T value) { return toJs(env, int(value)); }
};

template <>
struct Convert<std::string> {
  static std::string from(Napi::Value value) { return value.As<Napi::String>().Utf8Value(); }
  static Napi::Value to(Napi::Env env, const std::string& value) { return Napi::String::New(env, value); }
};

template <class T>
struct Convert<std::optional<T>> {
  static std::optional<T> from(Napi::Value value) {
    if (value.IsUndefined() || value.IsNull()) return std::nullopt;
    return fromJs<T>(value);
  }
  static Napi::Value to(Napi::Env env, const std::optional<T>& value) {
    return value ? toJs(env, *value) : env.Undefined();
  }
};

template <class T>
struct Convert<std::vector<T>> {
  static std::vector<T> from(Napi::Value value) {
    const auto array = value.As<Napi::Array>();
    std::vector<T> items;
    for (uint32_t i = 0, length = array.Length(); i < length; ++i) items.push_back(fromJs<T>(array.Get(i)));
    return items;
  }
  static Napi::Value to(Napi::Env env, const std::vector<T>& items) {
    auto array = Napi::Array::New(env, items.size());
    for (uint32_t i = 0; i < items.size(); ++i) array.Set(i, toJs<T>(env, items[i]));
    return array;
  }
};

// Zeros, on huge pages where there are enough of them. Throws ERR_LIMIT when there is no room.
Napi::ArrayBuffer newArrayBuffer(Napi::Env env, size_t bytes);

template <class T>
Napi::TypedArrayOf<T> newTypedArray(Napi::Env env, size_t length) {
  return Napi::TypedArrayOf<T>::New(env, length, newArrayBuffer(env, length * sizeof(T)), 0);
}

template <class T>
struct Convert<Array<T>> {
  static Array<T> from(Napi::Value value) {
    const Napi::TypedArrayOf<T> array(value.Env(), value);
    if (array.ElementSize() != sizeof(T)) throw Error(Code::Option, "Expected another kind of typed array.");
    return Array<T>::copyOf({array.Data(), array.ElementLength()});
  }
  static Napi::Value to(Napi::Env env, const Array<T>& values) {
    auto array = newTypedArray<T>(env, values.size());
    std::copy(values.begin(), values.end(), array.Data());
    return array;
  }
};

template <class T>
struct Convert<std::shared_ptr<T>> {
  static std::shared_ptr<T> from(Napi::Value value) { return unwrap<T>(value); }
  static Napi::Value to(Napi::Env env, const std::shared_ptr<T>& object) { return wrap(env, object); }
};

// Moves an object to where a handle can share it.
template <class T>
std::shared_ptr<T> share(T object) {
  return std::make_shared<T>(std::move(object));
}

template <class T>
struct Fields;

template <class T>
requires requires { sizeof(Fields<T>); }
struct Convert<T> {
  static T from(Napi::Value value) {
    const auto object = value.As<Napi::Object>();
    T result{};
    Fields<T>::each(result, [&]<class Field>(const char* name, Field& field) {
      // A property that is left out keeps the struct's default.
      if (const Napi::Value property = object.Get(name); !property.IsUndefined())
        field = fromJs<Field>(property);
    });
    return result;
  }
  static Napi::Value to(Napi::Env env, const T& value) {
    auto object = Napi::Object::New(env);
    Fields<T>::each(value, [&](const char* name, const auto& field) { object.Set(name, toJs(env, field)); });
    return object;
  }
};

}  // namespace monopath::binding

// Lists the fields of a struct that crosses as a plain object. Use it directly in namespace
// monopath::binding:
//   MONOPATH_FIELDS(Point, FIELD(x), FIELD(y));
#define MONOPATH_FIELDS(Type, ...)                              \
  template <>                                                   \
  struct Fields<Type> {                                         \
    static void each(auto& self, auto&& visit) { __VA_ARGS__; } \
  }
#define FIELD(name) visit(#name, self.name)
