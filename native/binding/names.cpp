// Ids and the words of text columns. Their handles share nothing with the edges, so results can keep them
// cheaply.
#include "binding/fields.hpp"

namespace monopath::binding {
namespace {

using IdsHandle = std::shared_ptr<Ids>;
using WordsHandle = std::shared_ptr<const Dictionary>;

const Module module([](Exports& exports) {
  exports.function("idsOf", [](GraphHandle graph) { return share(graph->ids); });
  exports.function("findNumber", [](IdsHandle ids, double id) { return ids->find(id); });
  exports.function("idNumbers", [](IdsHandle ids) { return ids->numbers; });
  exports.function("idNumberAt", [](IdsHandle ids, uint32_t index) {
    return ids->numbers[checked(index, ids->numbers.size())];
  });
  exports.function("idWords", [](IdsHandle ids) { return ids->words; });
  exports.function("indexOfVertex", [](GraphHandle graph, Vertex v) {
    return graph->indexOf[checked(v, graph->vertexCount())];
  });
  exports.function("vertexOf", [](GraphHandle graph, uint32_t index) {
    return graph->vertexOf[checked(index, graph->vertexCount())];
  });

  exports.function("columnWords",
                   [](GraphHandle graph, size_t column) { return graph->schema.columns.at(column).words; });
  exports.function("findWord", [](WordsHandle words, std::string word) { return words->find(word); });
  exports.function("wordAt", [](WordsHandle words, uint32_t code) {
    return code < words->size() ? std::optional(std::string((*words)[code])) : std::nullopt;
  });
});

}  // namespace
}  // namespace monopath::binding
