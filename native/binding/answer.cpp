#include "engine/answer.hpp"

#include "binding/fields.hpp"
#include "engine/tracer.hpp"

namespace monopath::binding {
namespace {

using AnswerHandle = std::shared_ptr<Answer>;

const Module module([](Exports& exports) {
  exports.function("makeAnswer", [](GraphHandle graph, ValuesHandle values, Wording wording, double limit) {
    return share(Answer{*values, graph->vertexOf, wording, limit});
  });
  exports.function("answerCost", [](AnswerHandle answer, uint32_t index) {
    return answer->cost(checked(index, answer->vertexOf.size()));
  });
  exports.function("answerValues",
                   [](Napi::Env env, AnswerHandle answer, std::optional<double> unreached) -> Napi::Value {
                     auto values = newTypedArray<double>(env, answer->vertexOf.size());
                     answer->readAll(values.Data(), unreached.value_or(answer->wording.unreached));
                     return values;
                   });

  exports.function("makeTracer",
                   [](RuleHandle rule, EdgesHandle edges, ValuesHandle values, Array<Vertex> sources) {
                     return std::make_shared<Tracer>(*rule, *edges, *values, sources);
                   });
  exports.function("tracePath", [](std::shared_ptr<Tracer> tracer, AnswerHandle answer, uint32_t index) {
    return tracer->pathTo(answer->vertexOf[checked(index, answer->vertexOf.size())]);
  });
});

}  // namespace
}  // namespace monopath::binding
