// What crosses when a graph is read or saved, whether its edges are in memory or on disk.
#pragma once

#include "binding/module.hpp"
#include "io/columns.hpp"
#include "io/direction.hpp"
#include "io/saved/saved_graph.hpp"

namespace monopath::binding {

// As { kind, handle }.
template <>
struct Convert<io::Attachment::Part> {
  static constexpr const char* kKinds[] = {"edges", "blob", "grid", "extent"};

  static io::Attachment::Part from(Napi::Value value) {
    const auto part = value.As<Napi::Object>();
    const auto kind = fromJs<std::string>(part.Get("kind"));
    if (kind == "edges") return unwrap<Edges>(part.Get("handle"));
    if (kind == "grid") return unwrap<io::Grid>(part.Get("handle"));
    if (kind == "extent") return unwrap<io::Extent>(part.Get("handle"));
    return unwrap<Array<uint8_t>>(part.Get("handle"));
  }
  static Napi::Value to(Napi::Env env, const io::Attachment::Part& part) {
    auto object = Napi::Object::New(env);
    object.Set("kind", kKinds[part.index()]);
    object.Set("handle", std::visit([&](const auto& held) { return wrap(env, held); }, part));
    return object;
  }
};

MONOPATH_FIELDS(io::Attachment, FIELD(description), FIELD(parts));
MONOPATH_FIELDS(io::SavedGraph, FIELD(graph), FIELD(attachments), FIELD(grid));
MONOPATH_FIELDS(io::Direction, FIELD(directed), FIELD(undirectedEdges));
MONOPATH_FIELDS(io::ColumnPlan, FIELD(name), FIELD(role), FIELD(spare));

}  // namespace monopath::binding
