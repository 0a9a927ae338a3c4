// The demand table says which periods the plan has.
#pragma once

#include <string>
#include <vector>

#include "io/tables/mentions.hpp"

namespace flexlot::tables {

/// The periods' labels in order of time, with whole dates as 2027-01-31. Empty after a fault.
/// Throws InputError past the limit.
std::vector<std::string> horizon_of(const Table& demand, const Mentions& mentions,
                                    CellReader& reader);

/// What to tell the user of a date such as 03/04.
std::string ambiguous_date(std::string_view label);

}  // namespace flexlot::tables
