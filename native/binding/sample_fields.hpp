#pragma once

#include "binding/convert.hpp"
#include "graph/sample.hpp"

namespace monopath::binding {

MONOPATH_FIELDS(Reading, FIELD(column), FIELD(named));

}  // namespace monopath::binding
