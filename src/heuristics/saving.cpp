#include "heuristics/saving.hpp"

#include <algorithm>
#include <cmath>

#include "model/requirements.hpp"
#include "model/tolerance.hpp"

namespace flexlot::heuristics {
namespace {

// ceil(amount / size), where 2.0000000001 is 2.
double lots_for(double amount, double size) {
  return std::max(std::ceil(amount / size - kTolerance), 0.0);
}

}  // namespace

SavingEstimate::SavingEstimate(const Instance& instance, std::span<const Lot> lots)
    : instance_(instance), plan_(check(instance, lots)) {
  // A solver's quantities leave slivers that are no backlog.
  for (int i = 0; i < instance.item_count(); ++i) {
    const double noise = kTolerance * instance.items[i].demand.max();
    for (double& position : plan_.position[i]) {
      if (std::abs(position) <= noise) position = 0;
    }
  }
}

double SavingEstimate::backlog_cost(int item, int period) const {
  const std::optional<PerPeriod>& rate = instance_.items[item].backlog_cost;
  return rate ? (*rate)[period] * std::max(-plan_.position[item][period], 0.0) : 0;
}

std::vector<double> SavingEstimate::backlog_costs() const {
  std::vector<double> costs(instance_.items.size());
  for (int i = 0; i < instance_.item_count(); ++i) {
    for (int t = 0; t < instance_.period_count(); ++t) costs[i] += backlog_cost(i, t);
  }
  return costs;
}

std::vector<double> SavingEstimate::late(int item) const {
  const double noise = kTolerance * instance_.items[item].demand.max();
  std::vector<double> late;
  double before = instance_.items[item].initial_stock;
  for (const double position : plan_.position[item]) {
    // The position changes by X[t] - d[t], so this is d[t] - X[t] - s[t-1].
    const double unmet = before - position - std::max(before, 0.0);
    late.push_back(unmet > noise ? unmet + (late.empty() ? 0 : late.back()) : 0);
    before = position;
  }
  return late;
}

template <typename Term>
double SavingEstimate::sum(const Link& link, Term term) const {
  double total = 0;
  for (int t = 0; t < instance_.period_count(); ++t) {
    if (const double most = largest_lot(instance_, link, t); most > 0) total += term(t, most);
  }
  return total;
}

bool SavingEstimate::is_usable(const Link& link) const {
  return sum(link, [](int /*t*/, double most) { return most; }) > 0;
}

double SavingEstimate::need(const Link& link) const {
  const std::vector<double> units = late(link.item);
  return sum(link, [&](int t, double most) {
    return units[t] * link.unit_time[t] + lots_for(units[t], most) * link.setup_time[t];
  });
}

double SavingEstimate::slack(const Link& link) const {
  return sum(link, [&](int t, double /*most*/) {
    const double capacity = instance_.machines[link.machine].capacity[t];
    const double idle = capacity - plan_.load[link.machine][t];
    return idle > kTolerance * capacity ? idle : 0;
  });
}

double SavingEstimate::saving(const Link& link) const {
  const double idle = slack(link);
  if (!exceeds(need(link), idle, 0)) {
    const std::vector<double> units = late(link.item);
    return sum(link, [&](int t, double most) {
      return backlog_cost(link.item, t) - units[t] * link.unit_cost[t] -
             lots_for(units[t], most) * link.setup_cost[t];
    });
  }
  const PerPeriod backlog_rate = instance_.items[link.item].backlog_cost.value_or(0);
  return sum(link, [&](int t, double most) {
    const double setups = lots_for(idle, instance_.machines[link.machine].capacity[t]);
    const double possible = std::max(idle - setups * link.setup_time[t], 0.0) / link.unit_time[t];
    return possible * (backlog_rate[t] - link.unit_cost[t]) -
           lots_for(possible, most) * link.setup_cost[t];
  });
}

}  // namespace flexlot::heuristics
