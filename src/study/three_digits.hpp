#pragma once

#include <cmath>

namespace flexlot {

/// Rounded as a planner would write it, in the same way on every platform.
inline double to_three_digits(double value) {
  double scale = 1;
  while (value > 0 && value * scale < 100) scale *= 10;
  return std::round(value * scale) / scale;
}

}  // namespace flexlot
