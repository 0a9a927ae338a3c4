#include "bound/packing_rule.hpp"

namespace flexlot::bound {
namespace {

// In machines.
constexpr double kLeastExcess = 1e-4;

}  // namespace

double PackingRule::share(int length) const {
  if (length < end || length == 0) return 0;
  if (length > whole - end) return 1;
  return shape == Shape::kRamp ? 1.0 * (length - end) / (whole - 2 * end) : 1.0 * length / whole;
}

double PackingRule::limit(const WholePlant& plant) const {
  double sum = 0;
  for (const int capacity : plant.capacities[period]) sum += share(capacity);
  return sum;
}

std::optional<PackingRule> most_broken_rule(const WholePlant& plant, int period,
                                            PackingRule::Shape shape,
                                            std::span<const double> lots) {
  std::vector<int> lengths;
  for (int length = 1; length < std::ssize(lots); ++length) {
    if (lots[length] > 0) lengths.push_back(length);
  }
  std::optional<PackingRule> worst;
  double worst_excess = kLeastExcess;
  const int whole = plant.longest_lot(period);
  for (int end = 1; 2 * end < whole; ++end) {
    const PackingRule rule{period, whole, end, shape};
    double excess = -rule.limit(plant);
    for (const int length : lengths) excess += lots[length] * rule.share(length);
    if (excess <= worst_excess) continue;
    worst_excess = excess;
    worst = rule;
  }
  return worst;
}

}  // namespace flexlot::bound
