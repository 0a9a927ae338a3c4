// An item makes a quantity in another period or on another machine, and pushes aside what it must.
// These moves merge, split and resize lots where several items share each machine-period.
#pragma once

#include "search/moves/release.hpp"

namespace flexlot::search {

enum class Amount {
  kWhole,
  kPart,
  kFitting,  ///< As much as fits the target's idle time, and can wait until then.
  kCarried,  ///< The stock that is carried to the target, or the backlog that is carried from it.
};

enum class Target { kNearPeriod, kNeighbouringLot };

/// What becomes of the item that is pushed aside.
enum class Displaced {
  kTakesFreedTime,
  kLoses,    ///< The freed time goes to an item that already has a lot there.
  kMovesOn,  ///< The same, and the displaced item claims time at a neighbouring lot of its own.
};

/// The time that the lot gives up; 0 or less if the move is void.
template <Amount Size>
[[gnu::always_inline]] inline int transferred_time(Attempt& attempt, const Spot& from,
                                                   const Spot& to) {
  const Allocation lot = attempt.schedule.at(from.link, from.period);
  if constexpr (Size == Amount::kWhole) return lot.time;
  if constexpr (Size == Amount::kPart) return attempt.pick.part_of(lot.time);
  int quantity = lot.quantity;
  if (to.period > from.period) {
    quantity = std::min(quantity, attempt.cover(from.item, to.period - 1));
  } else if (Size == Amount::kCarried && to.period < from.period) {
    quantity = std::min(quantity, -attempt.cover(from.item, from.period - 1));
  }
  if constexpr (Size == Amount::kFitting) {
    const Allocation there = attempt.schedule.at(to.link, to.period);
    const int most =
        attempt.plant.terms(to.link, to.period).quantity_in(there.time + attempt.idle(to));
    quantity = std::min(quantity, most - there.quantity);
  }
  return attempt.plant.terms(from.link, from.period).run_time(std::max(quantity, 0));
}

template <Amount Size, Target Where, Displaced Fate>
[[gnu::always_inline]] inline bool transfer(Attempt& attempt) {
  Picker& pick = attempt.pick;
  Spot from;
  Spot to;
  if (!pick.lot(from)) return false;
  if constexpr (Where == Target::kNearPeriod) {
    const int link = pick.link_of(from.item);
    const int near = pick.period_near(from.period);
    const bool same_period = link != from.link && pick.random().below(3) == 0;
    to = pick.spot(link, same_period ? from.period : near);
    if (to.link == from.link && to.period == from.period) return false;
  } else if (!pick.neighbouring_lot(from, to)) {
    return false;
  }
  const int time = transferred_time<Size>(attempt, from, to);
  if (time <= 0) return false;

  const When first = attempt.draft.use_period(0, from.period);
  const When second = attempt.draft.use_period(1, to.period);
  const Released released = release_time(attempt, from, first, time);
  const int displaced = pick.other_lot(to);
  const int wanted = attempt.time_for(to.link, to.period, released.quantity);
  const auto [gained, lost] = attempt.claim(to, second, wanted, displaced);
  if (gained <= 0) return false;

  if constexpr (Fate == Displaced::kTakesFreedTime) {
    if (lost <= 0) return true;
    const int heir =
        attempt.plant.link_table.find(attempt.plant.links[displaced].item, from.machine);
    if (heir == kNoLink || !attempt.schedule.is_open(heir)) return false;
    const int needed = attempt.time_for(heir, from.period, lost);
    const bool takes_all = attempt.is_spare_free(heir, from.period);
    attempt.draft.stretch(heir, first, takes_all ? released.room : std::min(released.room, needed));
    return true;
  }
  attempt.hand_over_time(pick.other_lot(from), first, released.room);
  Spot next;
  if (Fate == Displaced::kMovesOn && lost > 0 &&
      pick.neighbouring_lot(pick.spot(displaced, to.period), next) &&
      (next.machine != from.machine || next.period != from.period)) {
    attempt.claim(next, attempt.draft.use_period(2, next.period),
                  attempt.time_for(next.link, next.period, lost), pick.other_lot(next));
  }
  return true;
}

}  // namespace flexlot::search
