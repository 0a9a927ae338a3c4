#pragma once

#include "search/moves/release.hpp"

namespace flexlot::search {

/// A lot goes, or shrinks, and another item gets its time. Nothing makes up for the loss, so this
/// pays when the item has allocation to spare, or is cheaper to leave late than the other.
template <Release Size, Heir To>
[[gnu::always_inline]] inline bool give_up(Attempt& attempt) {
  Spot lot;
  if (!attempt.pick.lot(lot)) return false;
  const When when = attempt.draft.use_period(0, lot.period);
  const Released released = release<Size>(attempt, lot, when);
  if (released.quantity <= 0) return false;
  attempt.hand_over_time(pick_heir<To>(attempt, lot), when, released.room);
  return true;
}

}  // namespace flexlot::search
