// The first half of many moves: a lot gives up some or all of its time.
#pragma once

#include "search/attempt.hpp"

namespace flexlot::search {

enum class Release {
  kWhole,
  kPart,   ///< A random part.
  kStock,  ///< The item's cover now or a period or two later, which then runs out exactly.
};

struct Released {
  int quantity;  ///< What the item lost; 0 if the move is void.
  int room;      ///< The machine-period's idle time afterwards.
};

[[gnu::always_inline]] inline Released release_time(Attempt& attempt, const Spot& lot, When when,
                                                    int time) {
  if (attempt.is_rigid(lot.link)) [[unlikely]]
    time = attempt.rigid_release(lot, time);
  const Allocation change = attempt.draft.stretch(lot.link, when, -time);
  return {-change.quantity, attempt.idle(lot) - change.time};
}

template <Release Size>
[[gnu::always_inline]] inline Released release(Attempt& attempt, const Spot& lot, When when) {
  int time = attempt.schedule.time(lot.link, lot.period);
  if constexpr (Size == Release::kPart) time = attempt.pick.part_of(time);
  if constexpr (Size == Release::kStock) {
    const int until =
        std::min(lot.period + attempt.pick.random().below(3), attempt.plant.periods - 1);
    const int stock = attempt.cover(lot.item, until);
    if (stock <= 0) return {0, 0};
    time = attempt.plant.terms(lot.link, lot.period).run_time(stock);
  }
  return release_time(attempt, lot, when, time);
}

/// Who gets the time that a lot gives up.
enum class Heir {
  kAnyItem,   ///< Any other item that is linked to the machine.
  kCellMate,  ///< One that has a lot in the same machine-period, and so needs no setup.
};

template <Heir Kind>
[[gnu::always_inline]] inline int pick_heir(Attempt& attempt, const Spot& lot) {
  return Kind == Heir::kCellMate ? attempt.pick.other_lot(lot) : attempt.pick.other_link(lot.link);
}

}  // namespace flexlot::search
