// Time passes along three items, often over two machines, while the one in the middle keeps level.
#pragma once

#include "search/moves/release.hpp"
#include "search/moves/sweep_claim.hpp"

namespace flexlot::search {

/// An item gives time to a second, and takes some from a third in the best period.
template <Release Size, Heir To, Claim Back>
[[gnu::always_inline]] inline bool give_then_take(Attempt& attempt) {
  Spot lot;
  if (!attempt.pick.lot(lot)) return false;
  const int heir = pick_heir<To>(attempt, lot);
  if (To == Heir::kCellMate && heir == kNoLink) return false;
  const When when = attempt.draft.use_period(0, lot.period);
  const Released released = release<Size>(attempt, lot, when);
  if (released.quantity <= 0) return false;
  attempt.hand_over_time(heir, when, released.room);
  const int taker = attempt.pick.link_of(lot.item);
  const int run_time = claimed_time<Back>(attempt, taker, lot.period, released.quantity);
  return run_time > 0 &&
         sweep_claim(attempt, taker, attempt.pick.other_link(taker), run_time, lot.period);
}

/// An item takes a whole lot from a second, and gives one to a third in the best period.
[[gnu::always_inline]] inline bool take_then_give(Attempt& attempt) {
  Spot lot;
  if (!attempt.pick.lot(lot)) return false;
  const int heir = attempt.pick.other_link(lot.link);
  if (heir == kNoLink) return false;
  const int giver = attempt.pick.link_of(attempt.plant.links[heir].item);
  const int taker = attempt.pick.other_link(giver);
  if (taker == kNoLink) return false;
  const When when = attempt.draft.use_period(0, lot.period);
  attempt.draft.stretch(heir, when, release<Release::kWhole>(attempt, lot, when).room);
  return sweep_claim(attempt, taker, giver, kAllTheTime, lot.period);
}

}  // namespace flexlot::search
