#include "explain/lateness.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "model/tolerance.hpp"

namespace flexlot {
namespace {

constexpr double kFull = 0.999;

}  // namespace

std::vector<double> positions_of(const Instance& instance, const Verdict& verdict, int item) {
  const double noise = kTolerance * instance.items[item].demand.max();
  std::vector<double> positions = verdict.position[item];
  for (double& position : positions) {
    if (std::abs(position) <= noise) position = 0;
  }
  return positions;
}

std::vector<Lateness> late_items(const Instance& instance, const Verdict& verdict) {
  std::vector<Lateness> items;
  for (int i = 0; i < instance.item_count(); ++i) {
    const std::optional<PerPeriod>& backlog_cost = instance.items[i].backlog_cost;
    const std::vector<double> positions = positions_of(instance, verdict, i);
    Lateness late{.item = i, .never_made = std::max(-positions.back(), 0.0)};
    for (int t = 0; t < instance.period_count(); ++t) {
      if (positions[t] >= 0) continue;
      ++late.periods;
      if (backlog_cost) late.cost -= (*backlog_cost)[t] * positions[t];
      if (-positions[t] > late.worst)
        std::tie(late.worst, late.worst_period) = std::pair(-positions[t], t);
    }
    if (late.periods > 0) items.push_back(late);
  }
  std::ranges::stable_sort(items, std::greater(), &Lateness::cost);
  return items;
}

bool is_full(const Instance& instance, const Verdict& verdict, int machine, int period) {
  const double capacity = instance.machines[machine].capacity[period];
  return capacity > 0 && verdict.load[machine][period] >= kFull * capacity;
}

}  // namespace flexlot
