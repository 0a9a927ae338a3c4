#include "explain/setup_chain.hpp"

#include <algorithm>

#include "model/lot_rules.hpp"
#include "model/timed_lots.hpp"
#include "model/tolerance.hpp"

namespace flexlot {

double overtime_added(double spare, double time) {
  return time >= 0 ? std::max(time - std::max(spare, 0.0), 0.0)
                   : -std::min(-time, std::max(-spare, 0.0));
}

SetupChain::SetupChain(const Instance& instance, std::span<const Lot> lots, const Verdict& verdict)
    : instance_(instance),
      verdict_(verdict),
      links_(instance),
      changeovers_(instance),
      lots_(timetable(instance, lots)) {
  std::erase_if(lots_, [&](const TimedLot& timed) {
    return !instance.machines[timed.lot.machine].keeps_setup;
  });
  for (const Lot& lot : instance.firm_lots) firm_.insert(place_in_shop(lot));
}

std::pair<int, int> SetupChain::places(int machine, int period) const {
  const std::span<const TimedLot> found = lots_of_period(lots_, machine, period);
  const auto first = static_cast<int>(found.data() - lots_.data());
  return {first, first + static_cast<int>(found.size())};
}

std::optional<int> SetupChain::item_before(int machine, int place) const {
  if (place > 0 && lots_[place - 1].lot.machine == machine) return lots_[place - 1].lot.item;
  return instance_.machines[machine].initial_setup;
}

std::optional<SetupShift> SetupChain::inserting(const Link& link, int period, int place) const {
  const Lot lot{link.item, link.machine, period};
  return with_next(effort(item_before(link.machine, place), lot), lot, place, link.item, -1);
}

std::optional<SetupShift> SetupChain::removing(int place, std::optional<int> before) const {
  const Lot& lot = lots_[place].lot;
  const SetupEffort own = effort(before, lot);
  return with_next({-own.time, -own.cost}, lot, place + 1, before, place);
}

SetupEffort SetupChain::effort(std::optional<int> before, const Lot& lot) const {
  if (before == lot.item) return {};
  const Link& link = instance_.links[links_.find(lot.item, lot.machine)];
  const SetupEffort extra = changeovers_.between(lot.machine, before, lot.item);
  return {link.setup_time[lot.period] + extra.time, link.setup_cost[lot.period] + extra.cost};
}

// Of a lot that needs no setup as the plan stands.
bool SetupChain::may_be_set_up(int place, int leaving) const {
  const Lot& lot = lots_[place].lot;
  const double least = instance_.links[links_.find(lot.item, lot.machine)].min_lot;
  if (exceeds(least, lot.quantity, least) && !firm_.contains(place_in_shop(lot))) return false;
  const auto [first, end] = places(lot.machine, lot.period);
  for (int other = first; other < end; ++other) {
    if (other != leaving && lots_[other].needs_setup && lots_[other].lot.item == lot.item)
      return false;
  }
  return true;
}

// Adds what changes for the lot at `next`, once it follows `before`.
std::optional<SetupShift> SetupChain::with_next(SetupEffort own, const Lot& edited, int next,
                                                std::optional<int> before, int leaving) const {
  SetupShift shift{own.time, own.cost};
  if (next == std::ssize(lots_) || lots_[next].lot.machine != edited.machine) return shift;
  const TimedLot& timed = lots_[next];
  if (!timed.needs_setup && before != timed.lot.item && !may_be_set_up(next, leaving))
    return std::nullopt;
  const SetupEffort now = effort(before, timed.lot);
  const double time = now.time - (timed.setup_time + timed.changeover_time);
  shift.cost += now.cost - (timed.setup_cost + timed.changeover_cost);
  const int t = timed.lot.period;
  if (t == edited.period) {
    shift.time += time;
    return shift;
  }
  const Machine& machine = instance_.machines[edited.machine];
  const double load = verdict_.load[edited.machine][t];
  if (time > 0 && load + time > most_time(machine, t) * (1 + kRoundOff)) return std::nullopt;
  if (machine.overtime[t] > 0)
    shift.cost += machine.overtime_cost[t] * overtime_added(machine.capacity[t] - load, time);
  shift.later_period = t;
  shift.later_time = time;
  return shift;
}

}  // namespace flexlot
