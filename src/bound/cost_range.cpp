#include "bound/cost_range.hpp"

#include <algorithm>
#include <cassert>

#include "bound/stock_rates.hpp"
#include "model/changeovers.hpp"
#include "model/deadline.hpp"
#include "model/requirements.hpp"

namespace flexlot::bound {
namespace {

// `unit_cost` is what making a unit costs in each period.
double least_cost_of(const Item& item, std::vector<double> unit_cost) {
  assert(item.initial_stock == 0);
  const int periods = static_cast<int>(unit_cost.size());
  const StockCost stock(item, periods);
  // Only demand that no later receipt covers is counted. Until then, a unit ahead may not be stock.
  const std::vector<double> uncovered = uncovered_so_far(item, periods);
  std::vector<double> due = uncovered;
  for (int t = periods - 2; t >= 0; --t) due[t] = std::min(due[t], due[t + 1]);
  for (double& amount : due) amount = std::max(amount, 0.0);
  for (int t = 1; t < periods; ++t) {
    const double holding = due[t - 1] < uncovered[t - 1] ? 0 : least_holding_rate(stock, t - 1);
    unit_cost[t] = std::min(unit_cost[t], unit_cost[t - 1] + holding);
  }
  double later = 0;  // after the horizon, a unit is never made
  for (int t = periods - 1; t >= 0; --t) {
    unit_cost[t] = std::min(unit_cost[t], later + stock.late_rate(t));
    if (!stock.loses_sales()) later = unit_cost[t];
  }
  double cost = 0;
  for (int t = 0; t < periods; ++t) {
    cost += stock.least(t);
    if (unit_cost[t] < kUnlimited) cost += unit_cost[t] * (due[t] - (t > 0 ? due[t - 1] : 0));
  }
  return cost;
}

// `surplus` is the most that a lot may be forced beyond what is needed.
double greatest_cost_of(const Item& item, int periods, double unit_cost, double surplus) {
  const StockCost stock(item, periods);
  double at_zero = 0;
  double carrying = 0;
  for (int t = 0; t < periods; ++t) {
    at_zero += stock.at(t, 0);
    carrying += steepest_stock_rate(stock, t);
    if (stock.late_rate(t) < kUnlimited) carrying += stock.late_rate(t);
  }
  return at_zero + highest_position(item, stock, surplus) * (unit_cost + carrying);
}

}  // namespace

double least_cost(const Instance& instance) {
  const std::vector<std::vector<int>> links = affordable_links_by_item(instance);
  double cost = 0;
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
  double cost = 0;
  std::vector<double> unit_cost(instance.items.size());
  std::vector<double> surplus(instance.items.size());
  // Minimum lots that are made only on the way to another item.
  std::vector<double> in_passing(instance.items.size());
  const std::vector<SetupEffort> changeovers = greatest_changeovers(instance);
  for (const Link& link : instance.links) {
    cost += link.setup_cost.sum(periods) + periods * changeovers[link.machine].cost;
    unit_cost[link.item] = std::max(unit_cost[link.item], link.unit_cost.max());
    const double lot = link.min_lot + multiple_of(link);
    surplus[link.item] = std::max(surplus[link.item], lot);
    if (keeps_setup(instance, link)) in_passing[link.item] += periods * lot;
  }
  for (const Machine& machine : instance.machines) {
    for (int t = 0; t < periods; ++t) cost += machine.overtime[t] * machine.overtime_cost[t];
  }
  for (int i = 0; i < instance.item_count(); ++i) {
    cost += greatest_cost_of(instance.items[i], periods, unit_cost[i], surplus[i] + in_passing[i]);
  }
  return cost > 0 ? cost : 1;
}

}  // namespace flexlot::bound
