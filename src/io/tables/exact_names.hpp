// The readers tidy names and reorder periods. An instance that they would change is written with
// the setting exact_names, which turns that off.
#pragma once

#include "flexlot/instance.hpp"

namespace flexlot::tables {

bool needs_exact_names(const Instance& instance);

/// Whether a period is labelled as a heading is, so that a wide table would be taken for a long
/// one.
bool needs_long_tables(const Instance& instance);

}  // namespace flexlot::tables
