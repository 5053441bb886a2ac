#include "binding/module.hpp"

#include "binding/environment.hpp"

namespace monopath::binding {
namespace {

std::vector<void (*)(Exports&)>& modules() {
  static std::vector<void (*)(Exports&)> declared;
  return declared;
}

Napi::Value makeError(Napi::Env env, Code code, const std::string& message) {
  static constexpr const char* kNames[] = {"ERR_INPUT",  "ERR_ALGORITHM", "ERR_VERTEX",
                                           "ERR_OPTION", "ERR_MODE",      "ERR_DIVERGES",
                                           "ERR_LIMIT",  "ERR_DEVICE",    "ERR_OVERFLOW"};
  return Environment::of(env).errorClass.New({Napi::String::New(env, kNames[int(code)]), toJs(env, message)});
}

Napi::Object initialise(Napi::Env env, Napi::Object object) {
  env.SetInstanceData(new Environment);
  Exports exports(object);
  exports.function("setErrorClass", [](Napi::Value errorClass) {
    Environment::of(errorClass.Env()).errorClass = Napi::Persistent(errorClass.As<Napi::Function>());
  });
  for (const auto declare : modules()) declare(exports);
  return object;
}

}  // namespace

Module::Module(void (*declare)(Exports&)) { modules().push_back(declare); }

Napi::Value errorToJs(Napi::Env env, std::exception_ptr failure) {
  const auto outOfMemory = [&] {
    return makeError(env, Code::Limit,
                     "Out of memory. Close graphs that are not needed, or use a smaller one.");
  };
  try {
    std::rethrow_exception(failure);
  } catch (const Error& error) {
    return makeError(env, error.code(), error.what());
  } catch (const Napi::Error& error) {
    return error.Value();
  } catch (const std::bad_alloc&) {
    return outOfMemory();
  } catch (const std::length_error&) {
    return outOfMemory();
  } catch (const std::exception& error) {
    return makeError(env, Code::Device, error.what());
  }
}

void Exports::add(const char* name, Callback callback) {
  const auto guarded = [callback = std::move(callback)](const Napi::CallbackInfo& info) {
    try {
      return callback(info);
    } catch (const std::exception&) {
      throw Napi::Error(info.Env(), errorToJs(info.Env(), std::current_exception()));
    }
  };
  object_.Set(name, Napi::Function::New(object_.Env(), guarded, name));
}

NODE_API_MODULE(monopath, initialise)

}  // namespace monopath::binding
