#pragma once

#include "io/tables/column_match.hpp"

namespace flexlot::tables {

/// Takes a column's figures to the units that the whole plant is in.
struct Conversion {
  enum class Percent { kNever, kIfMarked, kAlways };

  // Kept apart, so that 6 minutes are exactly the 0.1 hours that one would type.
  double times = 1;
  double over = 1;
  bool is_inverse = false;
  Percent percent = Percent::kNever;
  /// The figure is a share of the item's value.
  bool is_of_value = false;
  /// Unless 0, the figure is for this length of time, and not for a period. See measure.hpp.
  double span = 0;
  /// Of the column with the number of units that each row's figure is for, or kAbsent.
  int base_column = kAbsent;

  // For cells that state units of their own.
  Dimension dimension;
  bool is_scaled = false;
  /// In the column's unit of time. 0 if its cells may name none.
  double seconds = 0;
  /// What the 1 of "1:30" is worth in seconds. 0 if that is open.
  double clock_seconds = 0;
  /// Of the column with each row's unit of time, or kAbsent.
  int unit_column = kAbsent;

  double applied_to(double figure) const {
    return is_inverse && figure != 0 ? times / (over * figure) : figure * times / over;
  }
};

}  // namespace flexlot::tables
