#include "model/typical.hpp"

#include <algorithm>
#include <cmath>

namespace flexlot {
namespace {

constexpr double kOutlierOfSeries = 100;
constexpr double kOutlierOfPlant = 1000;

}  // namespace

double median_above_zero(std::vector<double> values) {
  std::erase_if(values, [](double value) { return value <= 0 || std::isinf(value); });
  if (values.empty()) return 0;
  const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

double ordinary_mean(const PerPeriod& values) {
  if (values.is_constant()) return values[0];
  const double most = kOutlierOfSeries * median_above_zero(values.values());
  double sum = 0;
  int count = 0;
  for (const double value : values.values()) {
    if (value > most) continue;
    sum += value;
    ++count;
  }
  return count > 0 ? sum / count : values[0];
}

double ordinary_geometric_mean(const std::vector<double>& values) {
  const double median = median_above_zero(values);
  if (median == 0) return 0;
  double log_sum = 0;
  int count = 0;
  for (const double value : values) {
    if (value > median * kOutlierOfPlant || value < median / kOutlierOfPlant) continue;
    log_sum += std::log(value);
    ++count;
  }
  return std::exp(log_sum / count);
}

double typical_demand(const Item& item) {
  return item.demand.is_constant() ? item.demand[0] : median_above_zero(item.demand.values());
}

}  // namespace flexlot
