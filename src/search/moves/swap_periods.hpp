// A machine runs one period's lots in another period of the same capacity, and the other way round.
#pragma once

#include "search/attempt.hpp"

namespace flexlot::search {

/// Returns whether anything changes. Crowded periods are left alone: swapping them never pays.
[[gnu::always_inline]] inline bool swap_contents(Attempt& attempt, int machine, When first,
                                                 When second) {
  constexpr int kMostLots = Draft::kMostResizes / 4;
  const Schedule& schedule = attempt.schedule;
  const int first_lots = schedule.lots_in(machine, first.period);
  const int second_lots = schedule.lots_in(machine, second.period);
  if (first_lots + second_lots > kMostLots ||
      attempt.plant.capacity_of(machine, first.period) !=
          attempt.plant.capacity_of(machine, second.period) ||
      attempt.plant.overtime_of(machine, first.period) !=
          attempt.plant.overtime_of(machine, second.period)) {
    return false;
  }
  bool changed = false;
  for (int k = 0; k < first_lots; ++k) {
    const int link = schedule.link_in(machine, first.period, k);
    const int first_time = schedule.time(link, first.period);
    const int second_time = schedule.time(link, second.period);
    if (first_time == second_time) continue;
    attempt.draft.resize(link, first, second_time);
    attempt.draft.resize(link, second, first_time);
    changed = true;
  }
  for (int k = 0; k < second_lots; ++k) {
    const int link = schedule.link_in(machine, second.period, k);
    if (schedule.time(link, first.period) > 0) continue;
    attempt.draft.resize(link, first, schedule.time(link, second.period));
    attempt.draft.resize(link, second, 0);
    changed = true;
  }
  return changed;
}

/// With `InStep`, a second machine swaps too, so that an item made on both keeps its timing.
template <bool InStep>
[[gnu::always_inline]] inline bool swap_periods(Attempt& attempt) {
  Spot lot;
  if (!attempt.pick.lot(lot)) return false;
  const When first = attempt.draft.use_period(0, lot.period);
  const When second = attempt.draft.use_period(1, attempt.pick.period_near(lot.period));
  if constexpr (InStep) {
    const int other = attempt.pick.link_of(lot.item);
    const bool makes_up =
        attempt.schedule.time(other, second.period) > attempt.schedule.time(other, first.period);
    if (other == lot.link || !makes_up ||
        !swap_contents(attempt, attempt.plant.links[other].machine, first, second)) {
      return false;
    }
  }
  return swap_contents(attempt, lot.machine, first, second);
}

}  // namespace flexlot::search
