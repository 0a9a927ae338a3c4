#include <algorithm>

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
    if (!plant.items[i].backlog_cost) continue;
    prepared.sunk_cost += cap_demand(plant.items[i], periods, kHeadroom * makeable[i]);
  }
}

void cap_capacities(Instance& plant) {
  const int periods = plant.period_count();
  std::vector<double> required;
  required.reserve(plant.items.size());
  for (const Item& item : plant.items) required.push_back(item.demand.sum(periods));
  std::vector usable(plant.machines.size(), std::vector<double>(periods));
  for (const Link& link : plant.links) {
    for (int t = 0; t < periods; ++t) {
      if (!is_open(link, t)) continue;
      usable[link.machine][t] += link.setup_time[t] + link.unit_time[t] * required[link.item];
    }
  }
  for (int j = 0; j < plant.machine_count(); ++j) {
    PerPeriod& capacity = plant.machines[j].capacity;
    // One cap for like periods keeps them alike. A period that is far from the rest has its own.
    const double ordinary = kHeadroom * ordinary_mean(usable[j]);
    for (int t = 0; t < periods; ++t) {
      const double cap = usable[j][t] < ordinary ? ordinary : kHeadroom * usable[j][t];
      capacity.set(t, periods, std::min(capacity[t], cap));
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
  cap_capacities(prepared.plant);
  cap_budget(prepared.plant);
}

}  // namespace flexlot::prepare
