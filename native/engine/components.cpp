// A rule that passes costs on unchanged, along edges both ways, gives each component its lowest cost.
// Components are found as in Afforest (Sutton, Ben-Nun and Barak, 2018): joining each vertex to its first
// neighbours nearly always forms the giant component, whose members then need not read their other edges.
#include "engine/forest.hpp"
#include "engine/schedules.hpp"

namespace monopath {

template <class Cost>
void relaxComponents(Relaxation<Cost>& relaxation) {
  constexpr size_t kGrain = 4096;
  const Run& run = relaxation.run;
  const Edges& edges = relaxation.edges;
  const Adjacency& out = edges.out;
  const Vertex count = edges.vertexCount();
  const Forest forest(count);

  // Hanging each vertex under a lower neighbour needs no atomics and no search for roots.
  const auto hang = [&](size_t v) {
    if (v + 24 < count) __builtin_prefetch(out.heads.data() + out.begin[v + 24]);
    Vertex parent = v;
    Arc arc = out.begin[v];
    for (const Arc last = std::min(out.end[v], arc + 4); arc < last && parent == v; ++arc) {
      parent = std::min(parent, out.heads[arc]);
    }
    forest.plant(v, parent);
    return arc - out.begin[v];
  };
  relaxation.countRound(parallelSum<Arc>(run, count, hang, kGrain));

  const auto joinList = [&](const Adjacency& lists, Vertex v, Arc most) {
    const Arc degree = std::min(lists.degree(v), most);
    for (Arc arc = lists.begin[v]; arc < lists.begin[v] + degree; ++arc) forest.join(v, lists.heads[arc]);
    return degree;
  };
  // An edge with one end outside the giant is read from that end; one with both inside changes nothing.
  const auto joinOutsiders = [&](Arc most) {
    const Vertex giant = forest.commonestRoot();
    const auto joinLists = [&](size_t v) -> Arc {
      if (forest.root(v) == forest.root(giant)) return 0;
      return joinList(out, v, most) + (edges.symmetric() ? 0 : joinList(edges.in, v, most));
    };
    relaxation.countRound(parallelSum<Arc>(run, count, joinLists, kGrain));
  };
  joinOutsiders(3);
  joinOutsiders(~Arc{0});

  forest.spreadLowest(run, relaxation.costs);
}

template void relaxComponents(Relaxation<float>&);
template void relaxComponents(Relaxation<double>&);

}  // namespace monopath
