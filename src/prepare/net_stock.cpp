#include <utility>

#include "model/tolerance.hpp"
#include "prepare/steps.hpp"

namespace flexlot::prepare {
namespace {

// Returns the cost of holding the stock.
double net_stock_of(Item& item, int periods) {
  const double stock = std::exchange(item.initial_stock, 0);
  const double scale = item.demand.max();
  double cost = 0;
  double demanded = 0;
  for (int t = 0; t < periods; ++t) {
    demanded += item.demand[t];
    const double left = stock - demanded;
    // The checker takes an item that is short by a rounding error as on time, and so needs no lot.
    const bool is_covered = left >= -kRoundOff * demanded ||
                            (!item.backlog_cost && !exceeds(demanded - left, stock, scale));
    if (left > kRoundOff * demanded) cost += item.holding_cost[t] * left;
    item.demand.set(t, periods, is_covered ? 0 : -left);
    if (!is_covered) break;
  }
  return cost;
}

}  // namespace

void net_stock(PreparedPlant& prepared) {
  for (Item& item : prepared.plant.items) {
    if (item.initial_stock > 0) {
      prepared.sunk_cost += net_stock_of(item, prepared.plant.period_count());
    }
  }
}

}  // namespace flexlot::prepare
