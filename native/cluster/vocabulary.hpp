// Each rank first numbers the ids and words of its own rows. These give all ranks one numbering.
#pragma once

#include "cluster/ranks.hpp"
#include "graph/edge_table.hpp"

namespace monopath::cluster {

// The ids that one process would have found, given that the ranks took rows in turn. `declared` come first.
void uniteIds(Ranks& ranks, const Ids& declared, EdgeTable& table);

// The same codes for the words of each text column.
void uniteWords(Ranks& ranks, EdgeTable& table);

}  // namespace monopath::cluster
