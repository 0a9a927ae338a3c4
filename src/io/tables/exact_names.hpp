// The readers tidy names and reorder periods. An instance that they would change is written with
// the setting exact_names, which turns that off. Periods need it only where release 1.0 did: what
// later readers make of a heading does not apply to tables that are laid out as flexlot writes
// them.
#pragma once

#include "flexlot/instance.hpp"
#include "io/sheets/sheet.hpp"

namespace flexlot::tables {

bool needs_exact_names(const Instance& instance);

/// Whether a period is labelled as a heading is, so that a wide table would be taken for a long
/// one.
bool needs_long_tables(const std::vector<std::string>& periods);

/// Whether the two sheets are wide tables as instance_pages() writes them.
bool has_periods_as_written(const sheets::Sheet& demand, const sheets::Sheet& capacity,
                            bool is_exact);

}  // namespace flexlot::tables
