#include "hedge/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/indexes.hpp"

namespace flexlot::hedging {
namespace {

// Of a mean. A smaller spread is rounding.
constexpr double kLeastSpread = 1e-9;

double weighted_mean(const std::vector<double>& weights, std::span<const double> values) {
  return std::inner_product(weights.begin(), weights.end(), values.begin(), 0.0);
}

double covariance(const std::vector<double>& weights, std::span<const double> one,
                  std::span<const double> other) {
  const double first = weighted_mean(weights, one);
  const double second = weighted_mean(weights, other);
  double sum = 0;
  for (std::size_t s = 0; s < weights.size(); ++s)
    sum += weights[s] * (one[s] - first) * (other[s] - second);
  return sum;
}

}  // namespace

void Futures::normalize() {
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights)
    weight = sum > 0 ? weight / sum : 1 / static_cast<double>(weights.size());
}

Estimate Futures::mean_of(std::span<const double> values) const {
  const double others = static_cast<double>(weights.size()) - 1;
  return {weighted_mean(weights, values),
          is_sample ? std::sqrt(covariance(weights, values, values) / others) : 0};
}

double Futures::mean_of_highest(std::span<const double> values, double share) const {
  std::vector<int> order = all_indexes(static_cast<int>(values.size()));
  std::ranges::sort(order, std::greater(), [&](int s) { return values[s]; });
  double sum = 0;
  double left = share;
  for (const int s : order) {
    sum += std::min(weights[s], left) * values[s];
    left = std::max(left - weights[s], 0.0);
  }
  return sum / share;
}

double Futures::correlation(std::span<const double> one, std::span<const double> other) const {
  double spreads = 1;
  for (const std::span<const double> values : {one, other}) {
    const double spread = std::sqrt(covariance(weights, values, values));
    if (spread <= kLeastSpread * std::abs(weighted_mean(weights, values))) return 0;
    spreads *= spread;
  }
  return covariance(weights, one, other) / spreads;
}

}  // namespace flexlot::hedging
