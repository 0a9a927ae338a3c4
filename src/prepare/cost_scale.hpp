// Which of a plant's costs are ordinary, and which are so steep that they may mean "never".
#pragma once

#include <type_traits>
#include <vector>

#include "flexlot/instance.hpp"
#include "model/typical.hpp"

namespace flexlot::prepare {

/// Calls `visit(costs, quantity)` for each cost, with the quantity that typically pays it at once.
template <typename Plant, typename Visit>
void each_cost(Plant& plant, Visit visit) {
  const auto visit_number = [&](auto& number, double quantity) {
    PerPeriod cost = number;
    visit(cost, quantity);
    if constexpr (!std::is_const_v<Plant>) number = cost[0];
  };
  std::vector<double> demand;
  for (auto& item : plant.items) {
    demand.push_back(typical_demand(item));
    visit(item.holding_cost, demand.back());
    if (item.backlog_cost) visit(*item.backlog_cost, demand.back());
    if (item.shortfall_cost) visit(*item.shortfall_cost, demand.back());
    if (item.lost_sale_cost) visit_number(*item.lost_sale_cost, demand.back());
  }
  for (auto& machine : plant.machines) {
    visit(machine.overtime_cost, ordinary_mean(machine.overtime));
  }
  for (auto& link : plant.links) {
    visit(link.setup_cost, 1.0);
    visit(link.unit_cost, demand[link.item]);
  }
  for (auto& changeover : plant.changeovers) visit_number(changeover.cost, 1.0);
}

struct CostScale {
  /// Of serving each period's demand by the cheapest lot of its own, with no limit on capacity. No
  /// steep cost enters it unless it must. If that is free, the least cost that there is.
  double ordinary = 0;
  /// The largest cost that is typically paid at once.
  double steepest = 0;
};

/// Of a plant without initial stock.
CostScale cost_scale(const Instance& plant);

}  // namespace flexlot::prepare
