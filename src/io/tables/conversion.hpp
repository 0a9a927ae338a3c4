#pragma once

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

  double applied_to(double figure) const {
    return is_inverse && figure != 0 ? times / (over * figure) : figure * times / over;
  }
};

}  // namespace flexlot::tables
