#include <algorithm>
#include <utility>

#include "model/lot_rules.hpp"
#include "model/tolerance.hpp"
#include "prepare/steps.hpp"

namespace flexlot::prepare {
namespace {

// After each period, the stock that initial stock and receipts leave if nothing is made.
std::vector<double> forced_stock(const Item& item, int periods) {
  std::vector<double> stock(periods);
  double position = item.initial_stock;
  for (int t = 0; t < periods; ++t) {
    position += item.receipts[t] - item.demand[t];
    stock[t] = std::max(position, 0.0);
    if (loses_sales(item)) position = stock[t];
  }
  return stock;
}

// Takes what arrives anyway out of the item's demand. Returns the stock that every plan then holds
// besides. An item that may be late keeps the receipts that come after it first runs short, since
// they may only clear a backlog.
std::vector<double> net_demand_of(Item& item, int periods) {
  std::vector<double> held(periods);
  const PerPeriod receipts = std::exchange(item.receipts, 0);
  const double scale = item.demand.max();
  double left = std::exchange(item.initial_stock, 0);
  double supplied = left;
  double demanded = 0;
  bool has_run_short = false;
  for (int t = 0; t < periods; ++t) {
    supplied += receipts[t];
    demanded += item.demand[t];
    left += receipts[t] - item.demand[t];
    // The checker takes an item that is short by a rounding error as on time, and so needs no lot.
    const bool is_nearly_covered = is_never_late(item) && !has_run_short && supplied > 0 &&
                                   !exceeds(demanded, supplied, scale);
    if (left < (supplied > 0 ? -kRoundOff * demanded : 0) && !is_nearly_covered) {
      has_run_short = true;
      item.demand.set(t, periods, -std::exchange(left, 0));
      continue;
    }
    item.demand.set(t, periods, 0);
    if (left <= kRoundOff * demanded) continue;
    if (has_run_short && item.backlog_cost) {
      item.receipts.set(t, periods, std::exchange(left, 0));
    } else {
      held[t] = left;
    }
  }
  return held;
}

// A limit rises to the stock that is forced, and then falls by the stock that is netted out.
void shift(PerPeriod& limit, const std::vector<double>& forced, const std::vector<double>& held) {
  const int periods = static_cast<int>(held.size());
  for (int t = 0; t < periods; ++t) {
    const double level = std::max(limit[t], forced.empty() ? 0 : forced[t]);
    limit.set(t, periods, level - held[t] > kRoundOff * level ? level - held[t] : 0);
  }
}

}  // namespace

void net_stock(PreparedPlant& prepared) {
  Instance& plant = prepared.plant;
  const int periods = plant.period_count();
  std::vector<double> forced_space(periods);
  std::vector<double> held_space(periods);
  for (Item& item : plant.items) {
    if (item.initial_stock == 0 && item.receipts.max() == 0) continue;
    const std::vector<double> forced = forced_stock(item, periods);
    const std::vector<double> held = net_demand_of(item, periods);
    for (int t = 0; t < periods; ++t) {
      prepared.sunk_cost += item.holding_cost[t] * held[t];
      forced_space[t] += item.space * forced[t];
      held_space[t] += item.space * held[t];
    }
    shift(item.safety_stock, {}, held);
    if (item.max_stock) shift(*item.max_stock, forced, held);
  }
  if (plant.storage) shift(*plant.storage, forced_space, held_space);
}

}  // namespace flexlot::prepare
