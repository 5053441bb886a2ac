#include "graph/degrees.hpp"

#include "binding/fields.hpp"
#include "disk/survey.hpp"

namespace monopath::binding {

MONOPATH_FIELDS(DegreeRange, FIELD(least), FIELD(median), FIELD(most));
MONOPATH_FIELDS(DegreeSummary, FIELD(out), FIELD(in), FIELD(isolated), FIELD(loops));

namespace {

const Module module([](Exports& exports) {
  exports.job("measureTails", [](Run& run, EdgesHandle edges, int weightColumn) {
    return share(measureTails(run, edges->out, weightColumn));
  });
  exports.job("summariseDegrees",
              [](Run& run, GraphHandle graph) { return summariseDegrees(run, graph->edges); });
  exports.job("summariseGrid",
              [](Run& run, std::shared_ptr<io::Grid> grid) { return disk::summariseDegrees(run, grid); });
});

}  // namespace
}  // namespace monopath::binding
