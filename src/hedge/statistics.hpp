#pragma once

#include <span>
#include <vector>

#include "flexlot/hedge.hpp"

namespace flexlot::hedging {

/// Statistics of values, one for each future.
struct Futures {
  std::vector<double> weights;
  /// If so, the weights are equal, the futures are independent, and there are at least two.
  bool is_sample = false;

  /// Makes the weights add up to 1, as the rest need.
  void normalize();

  Estimate mean_of(std::span<const double> values) const;
  /// The conditional value at risk: the mean over this share of the weight, from the top.
  double mean_of_highest(std::span<const double> values, double share) const;
  /// Pearson's. 0 if either does not vary.
  double correlation(std::span<const double> one, std::span<const double> other) const;
};

}  // namespace flexlot::hedging
