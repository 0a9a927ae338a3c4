// A capacity that is given as a product: hours per shift, shifts per day and days per week.
#pragma once

#include <string>
#include <vector>

#include "io/sheets/sheet.hpp"

namespace flexlot::tables {

struct ShiftPattern {
  /// Two or more factors, from the shortest unit on. Empty if the headings have no pattern.
  std::vector<int> columns;
  /// Of the product, as "hour per week".
  std::string units;
};

ShiftPattern shift_pattern_in(const sheets::Row& headings);

}  // namespace flexlot::tables
