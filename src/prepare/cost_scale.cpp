#include "prepare/cost_scale.hpp"

#include <algorithm>

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"

namespace flexlot::prepare {
namespace {

// The least that costs anything, or 0.
double cheapest_changeover(const Instance& plant) {
  double least = kUnlimited;
  for (const Changeover& changeover : plant.changeovers) {
    if (changeover.cost > 0) least = std::min(least, changeover.cost);
  }
  return least < kUnlimited ? least : 0;
}

double ordinary_cost(const Instance& plant, const Item& item, const std::vector<int>& links,
                     double changeover) {
  const int periods = plant.period_count();
  const double demand = typical_demand(item);
  std::vector<double> cost(periods, kUnlimited);
  for (const int k : links) {
    const Link& link = plant.links[k];
    for (int t = 0; t < periods; ++t) {
      if (!is_open(link, t)) continue;
      const double setup = link.setup_cost[t] + (keeps_setup(plant, link) ? changeover : 0);
      cost[t] = std::min(cost[t], setup + link.unit_cost[t] * demand);
    }
  }
  for (int t = 1; t < periods; ++t) {
    cost[t] = std::min(cost[t], cost[t - 1] + item.holding_cost[t - 1] * demand);
  }
  double later = item.lost_sale_cost.value_or(0) * demand;
  if (loses_sales(item)) {
    for (double& each : cost) each = std::min(each, later);
  }
  for (int t = periods - 1; item.backlog_cost && t >= 0; --t) {
    later = cost[t] = std::min(cost[t], later + (*item.backlog_cost)[t] * demand);
  }
  double sum = 0;
  for (int t = 0; t < periods; ++t) {
    if (item.demand[t] > 0 && cost[t] < kUnlimited) sum += cost[t];
  }
  return sum;
}

}  // namespace

CostScale cost_scale(const Instance& plant) {
  CostScale scale;
  const double changeover = cheapest_changeover(plant);
  const std::vector<std::vector<int>> links = affordable_links_by_item(plant);
  for (int i = 0; i < plant.item_count(); ++i) {
    scale.ordinary += ordinary_cost(plant, plant.items[i], links[i], changeover);
  }
  double least = kUnlimited;
  each_cost(plant, [&](const PerPeriod& costs, double quantity) {
    for (int t = 0; t < (costs.is_constant() ? 1 : plant.period_count()); ++t) {
      const double cost = costs[t] * quantity;
      scale.steepest = std::max(scale.steepest, cost);
      if (cost > 0) least = std::min(least, cost);
    }
  });
  if (scale.ordinary == 0 && least < kUnlimited) scale.ordinary = least;
  return scale;
}

}  // namespace flexlot::prepare
