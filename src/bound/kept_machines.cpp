#include "bound/kept_machines.hpp"

#include <algorithm>

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"

namespace flexlot::bound {
namespace {

// Of seats, over all machines. A machine beyond it counts no changeover between its seats.
constexpr double kMostPairs = 2e6;
// Each round looks at them all.
constexpr double kMostRoutedPairPeriods = 3e7;

// Returns whether any entry depends on the item before.
bool look_up_entries(const Instance& plant, const ChangeoverTable& table, int j,
                     KeptMachine& machine) {
  const int seats = machine.seat_count();
  const auto item_at = [&](int seat) { return plant.links[machine.seats[seat].link].item; };
  bool does_order_matter = false;
  for (int to = 0; to < seats && seats > 1; ++to) {
    SetupEffort least{kUnlimited, kUnlimited};
    SetupEffort most;
    for (int from = 0; from < seats; ++from) {
      if (from == to) continue;
      const SetupEffort effort = table.between(j, item_at(from), item_at(to));
      least = {std::min(least.time, effort.time), std::min(least.cost, effort.cost)};
      most = {std::max(most.time, effort.time), std::max(most.cost, effort.cost)};
      if (machine.is_routed()) machine.changeovers[to * seats + from] = effort;
    }
    machine.seats[to].least_entry = least;
    does_order_matter = does_order_matter || most.time > least.time || most.cost > least.cost;
  }
  return does_order_matter;
}

}  // namespace

KeptMachines::KeptMachines(const Instance& plant)
    : machines_(plant.machines.size()), seat_of_(plant.links.size(), -1) {
  if (!keeps_setups(plant)) return;
  const ChangeoverTable table(plant);
  for (int k = 0; k < plant.link_count(); ++k) {
    const Link& link = plant.links[k];
    if (!keeps_setup(plant, link) || !is_affordable(plant, link)) continue;
    KeptMachine& machine = machines_[link.machine];
    const std::optional<int> initial = plant.machines[link.machine].initial_setup;
    seat_of_[k] = machine.seat_count();
    machine.seats.push_back({k, {}, table.between(link.machine, initial, link.item)});
    if (initial != link.item) continue;
    machine.initial_seat = seat_of_[k];
    machine.opens_at_once = link.price() == 0;
  }
  double pairs = 0;
  for (int j = 0; j < plant.machine_count() && !plant.changeovers.empty(); ++j) {
    KeptMachine& machine = machines_[j];
    const std::size_t own = machine.seats.size() * machine.seats.size();
    if (pairs + static_cast<double>(own) > kMostPairs) continue;
    pairs += static_cast<double>(own);
    if (machine.seat_count() <= kMostRoutedSeats &&
        pairs * plant.period_count() <= kMostRoutedPairPeriods) {
      machine.changeovers.resize(own);
    }
    if (!look_up_entries(plant, table, j, machine)) machine.changeovers = {};
  }
}

}  // namespace flexlot::bound
