#pragma once

#include "io/tables/table.hpp"

namespace flexlot::tables {

/// Reports a figure in a cell that is merged across periods or columns of figures: it could be
/// meant for each, or for all together.
void refuse_merged_figures(const Table& table, Findings& findings);

}  // namespace flexlot::tables
