#include "hedge/draws.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/indexes.hpp"
#include "model/text.hpp"

namespace flexlot::hedging {
namespace {

// Rounding keeps the files short, and the same where the exponential's last bit is not.
constexpr int kDigitsOfDemand = 10;

double normal_share_below(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

double normal_quantile(double share) {
  double low = -40;
  double high = 40;
  for (int step = 0; step < 60; ++step) {
    const double middle = (low + high) / 2;
    (normal_share_below(middle) < share ? low : high) = middle;
  }
  return low;
}

// Of the factor's logarithm.
double sigma_of(const Item& item) {
  return std::sqrt(std::log1p(item.forecast_error * item.forecast_error));
}

PerPeriod scaled_demand(const Item& item, double factor) {
  const auto scaled = [&](double demand) {
    return std::min(rounded_to_digits(demand * factor, kDigitsOfDemand), kMaxNumber);
  };
  if (item.demand.is_constant()) return scaled(item.demand[0]);
  std::vector<double> values = item.demand.values();
  std::ranges::transform(values, values.begin(), scaled);
  return values;
}

std::vector<Scenario> blank_draws(int count) {
  std::vector<Scenario> draws(count);
  for (int s = 0; s < count; ++s) draws[s] = {fmt::format("draw {}", s + 1), 1.0 / count};
  return draws;
}

}  // namespace

std::vector<Scenario> stratified_draws(const Instance& instance, int count, Random random) {
  std::vector<double> edges = {-HUGE_VAL};
  for (int s = 1; s < count; ++s) edges.push_back(normal_quantile(1.0 * s / count));
  edges.push_back(HUGE_VAL);
  std::vector<Scenario> draws = blank_draws(count);
  std::vector<int> strata = all_indexes(count);
  for (int i = 0; i < instance.item_count(); ++i) {
    const Item& item = instance.items[i];
    if (item.forecast_error == 0) continue;
    const double sigma = sigma_of(item);
    for (int s = 0; s < count; ++s) {
      std::swap(strata[s], strata[s + random.below(count - s)]);
      const double share = normal_share_below(edges[strata[s] + 1] - sigma) -
                           normal_share_below(edges[strata[s]] - sigma);
      draws[s].demand[i] = scaled_demand(item, count * share);
    }
  }
  return draws;
}

std::vector<Scenario> independent_draws(const Instance& instance, int count, Random random) {
  std::vector<Scenario> draws = blank_draws(count);
  for (Scenario& draw : draws) {
    for (int i = 0; i < instance.item_count(); ++i) {
      const Item& item = instance.items[i];
      if (item.forecast_error == 0) continue;
      const double sigma = sigma_of(item);
      const double z = normal_quantile(random.fraction() + 0x1p-33);
      draw.demand[i] = scaled_demand(item, std::exp(sigma * (z - sigma / 2)));
    }
  }
  return draws;
}

}  // namespace flexlot::hedging
