#include <algorithm>

#include "model/changeovers.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"
#include "model/typical.hpp"
#include "prepare/steps.hpp"

namespace flexlot::prepare {
namespace {

// A limit is capped at this many times what could reach it. Ordinary plants then stay as they are,
// and no rounding can make a cap bind.
constexpr double kHeadroom = 2;

// Demand beyond all that could be made is late in every plan, at the same cost. Returns that cost.
double cap_demand(Item& item, int periods, double most) {
  double cost = 0;
  double demanded = 0;
  for (int t = 0; t < periods; ++t) {
    const double room = std::max(most - demanded, 0.0);
    demanded += item.demand[t];
    if (demanded <= most) continue;
    item.demand.set(t, periods, room);
    cost += (*item.backlog_cost)[t] * (demanded - most);
  }
  return cost + item.lost_sale_cost.value_or(0) * std::max(demanded - most, 0.0);
}

// Lowers each period's amount to `most`. Returns the cost of what is cut, which no plan can supply.
double cap_each(PerPeriod& amounts, const PerPeriod& rate, int periods, double most) {
  double cost = 0;
  for (int t = 0; t < periods; ++t) {
    if (amounts[t] <= most) continue;
    cost += rate[t] * (amounts[t] - most);
    amounts.set(t, periods, most);
  }
  return cost;
}

void cap_demands(PreparedPlant& prepared) {
  Instance& plant = prepared.plant;
  const int periods = plant.period_count();
  std::vector<double> makeable(plant.items.size());
  for (const Link& link : plant.links) {
    for (int t = 0; t < periods; ++t) makeable[link.item] += largest_lot(plant, link, t);
  }
  for (int i = 0; i < plant.item_count(); ++i) {
    Item& item = plant.items[i];
    const double most = kHeadroom * (makeable[i] + item.receipts.sum(periods));
    if (item.backlog_cost) {
      prepared.sunk_cost += cap_demand(item, periods, most);
    } else if (item.lost_sale_cost) {
      prepared.sunk_cost += cap_each(item.demand, *item.lost_sale_cost, periods, most);
    }
    if (item.shortfall_cost) {
      prepared.sunk_cost += cap_each(item.safety_stock, *item.shortfall_cost, periods, most);
    }
  }
}

// For each item, the most that one lot could be needed for.
std::vector<double> greatest_needs(const Instance& plant) {
  std::vector<double> needs;
  needs.reserve(plant.items.size());
  for (const Item& item : plant.items) {
    needs.push_back(needed_from(item, StockCost(item, plant.period_count())).front());
  }
  return needs;
}

void cap_stock_limit(std::optional<PerPeriod>& limit, int periods, double reached) {
  if (!limit) return;
  bool can_bind = false;
  for (int t = 0; t < periods; ++t) {
    // A limit of 0 may be the very reason why nothing is needed.
    can_bind = can_bind || (*limit)[t] <= reached;
    limit->set(t, periods, std::min((*limit)[t], reached));
  }
  if (!can_bind) limit.reset();
}

// No item needs a further lot once all its need is made.
void cap_stock_limits(Instance& plant, const std::vector<double>& needs) {
  const int periods = plant.period_count();
  std::vector<double> surplus(plant.items.size());
  // Minimum lots that are made only on the way to another item.
  std::vector<double> in_passing(plant.items.size());
  for (const Link& link : plant.links) {
    const double lot = link.min_lot + multiple_of(link);
    surplus[link.item] = std::max(surplus[link.item], lot);
    if (keeps_setup(plant, link)) in_passing[link.item] += periods * lot;
  }
  double space = 0;
  for (int i = 0; i < plant.item_count(); ++i) {
    Item& item = plant.items[i];
    const double reached =
        kHeadroom * (needs[i] + surplus[i] + in_passing[i] + item.receipts.sum(periods));
    cap_stock_limit(item.max_stock, periods, reached);
    space += item.space * reached;
  }
  cap_stock_limit(plant.storage, periods, space);
}

void cap_capacities(Instance& plant, const std::vector<double>& needs) {
  const int periods = plant.period_count();
  std::vector usable(plant.machines.size(), std::vector<double>(periods));
  const std::vector<SetupEffort> changeovers = greatest_changeovers(plant);
  for (const Link& link : plant.links) {
    const double need = std::max(needs[link.item], keeps_setup(plant, link) ? link.min_lot : 0);
    for (int t = 0; t < periods; ++t) {
      if (!is_open(link, t)) continue;
      usable[link.machine][t] += changeovers[link.machine].time + link.setup_time[t] +
                                 link.unit_time[t] * lot_at_least(link, need);
    }
  }
  for (int j = 0; j < plant.machine_count(); ++j) {
    PerPeriod& capacity = plant.machines[j].capacity;
    PerPeriod& overtime = plant.machines[j].overtime;
    // One cap for like periods keeps them alike. A period that is far from the rest has its own.
    const double ordinary = kHeadroom * ordinary_mean(usable[j]);
    for (int t = 0; t < periods; ++t) {
      const double cap = usable[j][t] < ordinary ? ordinary : kHeadroom * usable[j][t];
      capacity.set(t, periods, std::min(capacity[t], cap));
      overtime.set(t, periods, std::min(overtime[t], cap - capacity[t]));
    }
  }
}

void cap_budget(Instance& plant) {
  double whole_price = 0;
  for (const Link& link : plant.links) {
    if (is_ever_open(link)) whole_price += link.price();
  }
  plant.budget = std::min(plant.budget, kHeadroom * whole_price);
}

}  // namespace

void cap_limits(PreparedPlant& prepared) {
  cap_demands(prepared);
  const std::vector<double> needs = greatest_needs(prepared.plant);
  cap_capacities(prepared.plant, needs);
  cap_stock_limits(prepared.plant, needs);
  cap_budget(prepared.plant);
}

}  // namespace flexlot::prepare
