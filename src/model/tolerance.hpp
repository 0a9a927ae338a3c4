#pragma once

#include <algorithm>

namespace flexlot {

inline constexpr double kTolerance = 1e-6;

/// A position this small beside the demand so far is left over from adding decimals.
inline constexpr double kRoundOff = 1e-13;

/// By how much `limit` may be passed. `scale` is the size of such numbers in the instance: it keeps
/// the test strict in a unit where all of them are tiny.
inline double tolerance_on(double limit, double scale) {
  return kTolerance * std::max(limit, std::min(scale, 1.0));
}

/// Whether `value` passes `limit` by more than rounding explains.
inline bool exceeds(double value, double limit, double scale) {
  return value > limit + tolerance_on(limit, scale);
}

}  // namespace flexlot
