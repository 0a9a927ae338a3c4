#include "flexlot/timetable.hpp"

#include <algorithm>
#include <utility>

#include "model/changeovers.hpp"
#include "model/link_table.hpp"
#include "model/lot_places.hpp"

namespace flexlot {

std::vector<TimedLot> timetable(const Instance& instance, std::span<const Lot> lots) {
  const LinkTable links(instance);
  const ChangeoverTable changeovers(instance);
  std::vector<TimedLot> table;
  for (const Lot& lot : lots) {
    if (is_real_lot(instance, lot) && links.find(lot.item, lot.machine) != kNoLink)
      table.push_back({lot});
  }
  std::ranges::stable_sort(table, {}, [](const TimedLot& timed) {
    return std::pair(timed.lot.machine, timed.lot.period);
  });
  const TimedLot* last = nullptr;
  for (TimedLot& timed : table) {
    const Lot& lot = timed.lot;
    const Machine& machine = instance.machines[lot.machine];
    const Link& link = instance.links[links.find(lot.item, lot.machine)];
    if (last != nullptr && last->lot.machine != lot.machine) last = nullptr;
    if (last != nullptr && last->lot.period == lot.period) {
      timed.sequence = last->sequence + 1;
      timed.start = last->end;
    }
    if (machine.keeps_setup)
      timed.previous_item = last != nullptr ? last->lot.item : machine.initial_setup;
    timed.needs_setup = timed.previous_item != lot.item;
    if (timed.needs_setup) {
      const SetupEffort extra = changeovers.between(lot.machine, timed.previous_item, lot.item);
      timed.setup_time = link.setup_time[lot.period];
      timed.setup_cost = link.setup_cost[lot.period];
      timed.changeover_time = extra.time;
      timed.changeover_cost = extra.cost;
    }
    timed.end = timed.production_start() + link.unit_time[lot.period] * lot.quantity;
    last = &timed;
  }
  return table;
}

}  // namespace flexlot
