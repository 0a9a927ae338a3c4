#include "bound/cost_range.hpp"

#include <algorithm>

#include "model/deadline.hpp"
#include "model/requirements.hpp"

namespace flexlot::bound {
namespace {

// `unit_cost` is what making a unit costs in each period.
double least_cost_of(const Item& item, std::vector<double> unit_cost) {
  const int periods = static_cast<int>(unit_cost.size());
  for (int t = 1; t < periods; ++t) {
    unit_cost[t] = std::min(unit_cost[t], unit_cost[t - 1] + item.holding_cost[t - 1]);
  }
  double later = 0;  // after the horizon, a unit is never made
  for (int t = periods - 1; item.backlog_cost && t >= 0; --t) {
    later = unit_cost[t] = std::min(unit_cost[t], later + (*item.backlog_cost)[t]);
  }
  const std::vector<double> demand = net_demand(item, periods);
  double cost = 0;
  for (int t = 0; t < periods; ++t) {
    if (unit_cost[t] < kUnlimited) cost += unit_cost[t] * demand[t];
  }
  return cost;
}

}  // namespace

double initial_stock_cost(const Instance& instance) {
  double cost = 0;
  for (const Item& item : instance.items) {
    double left = item.initial_stock;
    for (int t = 0; t < instance.period_count() && left > 0; ++t) {
      left -= item.demand[t];
      // What adding decimals leaves over is no stock.
      if (left > 1e-12 * item.initial_stock) cost += item.holding_cost[t] * left;
    }
  }
  return cost;
}

double least_cost(const Instance& instance) {
  const std::vector<std::vector<int>> links = affordable_links_by_item(instance);
  double cost = initial_stock_cost(instance);
  for (int i = 0; i < instance.item_count(); ++i) {
    std::vector<double> unit_cost(instance.periods.size(), kUnlimited);
    for (const int k : links[i]) {
      for (int t = 0; t < instance.period_count(); ++t) {
        unit_cost[t] = std::min(unit_cost[t], instance.links[k].unit_cost[t]);
      }
    }
    cost += least_cost_of(instance.items[i], std::move(unit_cost));
  }
  return cost * (1 - 1e-10);
}

double greatest_cost(const Instance& instance) {
  const int periods = instance.period_count();
  double cost = initial_stock_cost(instance);
  std::vector<double> unit_cost(instance.items.size());
  for (const Link& link : instance.links) {
    cost += link.setup_cost.sum(periods);
    unit_cost[link.item] = std::max(unit_cost[link.item], link.unit_cost.max());
  }
  for (int i = 0; i < instance.item_count(); ++i) {
    const Item& item = instance.items[i];
    const double carrying =
        item.holding_cost.sum(periods) + item.backlog_cost.value_or(0).sum(periods);
    cost += item.demand.sum(periods) * (unit_cost[i] + carrying);
  }
  return cost > 0 ? cost : 1;
}

}  // namespace flexlot::bound
