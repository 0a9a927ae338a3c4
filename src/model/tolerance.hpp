#pragma once

#include <algorithm>

namespace flexlot {

inline constexpr double kTolerance = 1e-6;

/// Whether `value` passes `limit` by more than rounding explains. `scale` is the size of such
/// numbers in the instance: it keeps the test strict in a unit where all of them are tiny.
inline bool exceeds(double value, double limit, double scale) {
  return value > limit + kTolerance * std::max(limit, std::min(scale, 1.0));
}

}  // namespace flexlot
