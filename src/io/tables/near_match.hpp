// No glossary is complete. "Mould swap time" has a word that flexlot does not know, and is still
// the likeliest setup time of a table that has none.
#pragma once

#include "io/tables/header.hpp"

namespace flexlot::tables {

/// Gives each of the table's usual columns that is missing the one free column that nearly fits it,
/// and says so first among the assumptions.
void take_near_matches(const sheets::Sheet& sheet, const TableSpec& spec, Header& header,
                       Findings& findings);

}  // namespace flexlot::tables
