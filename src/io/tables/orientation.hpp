#pragma once

#include <optional>

#include "io/tables/clues.hpp"
#include "io/tables/schema.hpp"

namespace flexlot::tables {

/// If the sheet has its names across the top, with periods or machines down the side, the index of
/// that row.
std::optional<int> row_of_names(const sheets::Sheet& sheet, const TableSpec& spec,
                                const Clues& clues);

}  // namespace flexlot::tables
