#include "update/ids.hpp"

#include <numeric>

#include "graph/numbering.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"

namespace monopath {
namespace {

std::shared_ptr<const Dictionary> asWords(const Ids& ids) {
  if (ids.words) return ids.words;
  const auto words = std::make_shared<Dictionary>();
  for (const double number : ids.numbers) words->add(std::to_string(uint64_t(number)));
  return words;
}

// `newcomers` are the indices of the new ids, ascending. The old ids keep their order around them.
void number(const Run& run, Graph& graph, const std::vector<uint32_t>& newcomers) {
  if (newcomers.empty()) return;
  const Array<Vertex> before = graph.vertexOf;
  if (before.size() + newcomers.size() >= kNoVertex)
    throw Error(Code::Limit, "graph.update: a graph holds at most 4,294,967,294 vertices.");
  graph.vertexOf = Array<Vertex>(graph.ids.size());
  for (size_t index = 0, seen = 0; index < graph.vertexOf.size(); ++index) {
    const bool isNew = seen < newcomers.size() && newcomers[seen] == index;
    graph.vertexOf[index] = isNew ? before.size() + seen++ : before[index - seen];
  }
  graph.indexOf = inverse(run, graph.vertexOf);
}

std::vector<uint32_t> admitNames(const Run& run, Graph& graph, const Ids& ids) {
  const uint32_t before = graph.ids.size();
  graph.ids = {{}, asWords(graph.ids)};
  const std::vector<uint32_t> indices = admitWords(graph.ids.words, *asWords(ids));
  std::vector<uint32_t> newcomers(graph.ids.size() - before);
  std::iota(newcomers.begin(), newcomers.end(), before);
  number(run, graph, newcomers);
  return indices;
}

std::vector<uint32_t> admitNumbers(const Run& run, Graph& graph, const Array<double>& ids) {
  const Array<double> known = graph.ids.numbers;
  std::vector<uint32_t> indices, newcomers;
  std::vector<double> fresh;
  for (const double id : ids) {
    // Ids without gaps are their own indices.
    const bool inPlace = id < double(known.size()) && known[size_t(id)] == id;
    const double* place = inPlace ? &known[size_t(id)] : std::ranges::lower_bound(known, id);
    indices.push_back(place - known.begin() + fresh.size());
    if (place != known.end() && *place == id) continue;
    newcomers.push_back(indices.back());
    fresh.push_back(id);
  }
  if (fresh.empty()) return indices;
  graph.ids.numbers = Array<double>(known.size() + fresh.size());
  std::ranges::merge(known, fresh, graph.ids.numbers.data());
  number(run, graph, newcomers);
  return indices;
}

}  // namespace

std::vector<uint32_t> admitWords(std::shared_ptr<const Dictionary>& known, const Dictionary& words) {
  std::vector<uint32_t> codes;
  for (uint32_t code = 0; code < words.size(); ++code) {
    const std::optional<uint32_t> found = known->find(words[code]);
    if (!found) {
      const auto grown = std::make_shared<Dictionary>(*known);
      known = grown;
      return grown->addAll(words);
    }
    codes.push_back(*found);
  }
  return codes;
}

std::vector<Vertex> admitIds(const Run& run, Graph& graph, const Ids& ids) {
  std::vector<Vertex> vertices =
      graph.ids.words || ids.words ? admitNames(run, graph, ids) : admitNumbers(run, graph, ids.numbers);
  for (Vertex& index : vertices) index = graph.vertexOf[index];
  return vertices;
}

}  // namespace monopath
