// The periods that the demand table names.
#pragma once

#include <string>
#include <vector>

#include "io/sheets/period_spelling.hpp"
#include "io/tables/mentions.hpp"

namespace flexlot::tables {

struct Horizon {
  /// In order of time, with whole dates as 2027-01-31. Empty after a fault.
  std::vector<std::string> labels;
  std::vector<sheets::Stamp> stamps;
  /// For each of the table's mentions its period, or kAbsent.
  std::vector<int> of_mention;
  /// The mentions that mean "past due".
  std::vector<int> overdue;
  /// Of each period, as in measure.hpp. Empty if they are unknown.
  std::vector<double> lengths;
  /// Several of the table's periods may have become one.
  bool is_grouped = false;
};

/// As they are listed, and without lengths. Throws InputError past the limit, unless they are
/// dates.
Horizon horizon_of(const Table& demand, const Mentions& mentions, CellReader& reader);

/// A week or a month, if that is how a list heads its periods. Else kNone.
sheets::Stamp::Unit unit_in_heading(const Table& demand);

/// What to tell the user of a date such as 03/04.
std::string ambiguous_date(std::string_view label);

}  // namespace flexlot::tables
