#pragma once

#include <cmath>

namespace flexlot {

/// A smooth wave of period 1 between -1 and 1, highest at 0. It has the same bits everywhere.
inline double wave(double phase) {
  const double distance = 2 * std::abs(phase - std::round(phase));
  return 1 - 2 * distance * distance * (3 - 2 * distance);
}

}  // namespace flexlot
