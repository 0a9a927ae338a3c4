#pragma once

#include <vector>

#include "io/tables/link_rules.hpp"

namespace flexlot::tables {

/// From a row for each item and a column for each machine or group. A mark is an installed link, a
/// number is a candidate's cost, and a blank is impossible.
std::vector<LinkRule> read_link_matrix(PlantDraft& draft, const Table& links);

}  // namespace flexlot::tables
