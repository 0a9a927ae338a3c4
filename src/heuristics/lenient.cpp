#include "heuristics/lenient.hpp"

#include <algorithm>

#include "model/lot_rules.hpp"

namespace flexlot::heuristics {
namespace {

constexpr double kSteepness = 1000;

// The most that one period's demand of one item can cost in a period. Units differ between items,
// so costs for each unit cannot be compared.
double dearest_period(const Instance& instance) {
  double dearest = 0;
  for (const Item& item : instance.items) {
    const double rate =
        std::max({item.holding_cost.max(), item.backlog_cost.value_or(0).max(),
                  item.shortfall_cost.value_or(0).max(), item.lost_sale_cost.value_or(0)});
    dearest = std::max(dearest, rate * item.demand.max());
  }
  for (const Link& link : instance.links) {
    const double demand = instance.items[link.item].demand.max();
    dearest = std::max(dearest, link.setup_cost.max() + link.unit_cost.max() * demand);
  }
  return dearest > 0 ? dearest : 1;
}

}  // namespace

Instance allowing_lateness(const Instance& instance) {
  const double steep = kSteepness * dearest_period(instance);
  Instance lenient = instance;
  for (Item& item : lenient.items) {
    if (is_never_late(item) && item.demand.max() > 0) item.backlog_cost = steep / item.demand.max();
  }
  return lenient;
}

}  // namespace flexlot::heuristics
