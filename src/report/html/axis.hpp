#pragma once

#include <algorithm>
#include <cmath>

namespace flexlot::html {

/// From one round number to another, with a few round numbers between.
struct Axis {
  Axis(double least, double most, int steps) {
    const double rough = std::max({most - least, 1e-3 * most, 1e-12}) / steps;
    const double power = std::pow(10, std::floor(std::log10(rough)));
    step = power * (rough > 5 * power ? 10 : (rough > 2 * power ? 5 : (rough > power ? 2 : 1)));
    low = step * std::floor(least / step);
    ticks = std::max(static_cast<int>(std::ceil((most - low) / step - 1e-9)), 1);
  }

  double share(double value) const { return (value - low) / (step * ticks); }
  double tick(int k) const { return low + step * k; }

  double step;
  double low;
  int ticks;
};

}  // namespace flexlot::html
