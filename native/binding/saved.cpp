// .mpg files: ts/formats/saved.ts is the other side.
#include "binding/module.hpp"
#include "io/saved/saved_graph.hpp"

namespace monopath::binding {

// As { kind: 'edges' | 'blob', handle }.
template <>
struct Convert<io::Attachment::Part> {
  static io::Attachment::Part from(Napi::Value value) {
    const auto part = value.As<Napi::Object>();
    if (fromJs<std::string>(part.Get("kind")) == "edges") return unwrap<Edges>(part.Get("handle"));
    return unwrap<Array<uint8_t>>(part.Get("handle"));
  }
  static Napi::Value to(Napi::Env env, const io::Attachment::Part& part) {
    auto object = Napi::Object::New(env);
    object.Set("kind", part.index() == 0 ? "edges" : "blob");
    object.Set("handle", std::visit([&](const auto& held) { return wrap(env, held); }, part));
    return object;
  }
};

MONOPATH_FIELDS(io::Attachment, FIELD(description), FIELD(parts));
MONOPATH_FIELDS(io::SavedGraph, FIELD(graph), FIELD(attachments));

namespace {

const Module module([](Exports& exports) {
  exports.job("saveGraph", io::saveGraph);
  exports.job("openGraph", io::openGraph);
});

}  // namespace
}  // namespace monopath::binding
