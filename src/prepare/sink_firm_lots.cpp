#include <algorithm>
#include <utility>

#include "model/link_table.hpp"
#include "model/lot_places.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"
#include "prepare/steps.hpp"

namespace flexlot::prepare {
namespace {

// Returns the cost of the overtime that it takes.
double take_time(Machine& machine, int t, int periods, double time) {
  const double over = std::max(time - machine.capacity[t], 0.0);
  machine.capacity.set(t, periods, std::max(machine.capacity[t] - time, 0.0));
  if (over == 0 || machine.overtime[t] == 0) return 0;
  machine.overtime.set(t, periods, std::max(machine.overtime[t] - over, 0.0));
  return machine.overtime_cost[t] * over;
}

}  // namespace

void sink_firm_lots(PreparedPlant& prepared) {
  Instance& plant = prepared.plant;
  if (plant.firm_lots.empty()) return;
  const int periods = plant.period_count();
  const LinkTable links(plant);
  prepared.firm_lots = std::exchange(plant.firm_lots, {});
  for (const Lot& lot : prepared.firm_lots) {
    const int t = lot.period;
    Link& link = plant.links[links.find(lot.item, lot.machine)];
    double time = link.unit_time[t] * lot.quantity;
    prepared.sunk_cost += link.unit_cost[t] * lot.quantity;
    if (keeps_setup(plant, link)) {
      plant.firm_lots.push_back({lot.item, lot.machine, t, 0});
    } else {
      time += link.setup_time[t];
      prepared.sunk_cost += link.setup_cost[t];
      link.setup_time.set(t, periods, kClosed);
    }
    prepared.sunk_cost += take_time(plant.machines[lot.machine], t, periods, time);
    plant.budget = std::max(plant.budget - link.price(), 0.0);
    link.installed = true;
    PerPeriod& receipts = plant.items[lot.item].receipts;
    receipts.set(t, periods, receipts[t] + lot.quantity);
  }
}

void close_early_periods(PreparedPlant& prepared) {
  Instance& plant = prepared.plant;
  const int frozen = std::exchange(plant.frozen_periods, 0);
  const std::map<LotPlace, Lot> firm = lots_by_place(plant, plant.firm_lots);
  for (Link& link : plant.links) {
    const int first = std::max(frozen, std::exchange(link.available_from, 0));
    for (int t = 0; t < first; ++t) {
      if (!firm.contains(place_in_shop({link.item, link.machine, t})))
        link.setup_time.set(t, plant.period_count(), kClosed);
    }
  }
}

}  // namespace flexlot::prepare
