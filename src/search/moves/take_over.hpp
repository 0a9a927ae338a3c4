// An item takes time on one of its machines, from what is idle and from another item's lot.
#pragma once

#include "search/moves/sweep_claim.hpp"

namespace flexlot::search {

inline constexpr int kNoFirstHalf = -1;

/// It takes a whole lot, or what it is short of, in the best period.
template <Claim Size>
[[gnu::always_inline]] inline bool take_over(Attempt& attempt) {
  const int taker = attempt.pick.link();
  const int centre = attempt.pick.period();
  const int run_time = claimed_time<Size>(attempt, taker, centre, 0);
  if (run_time == 0) return false;
  attempt.draft.use_period(0, kNoFirstHalf);
  return sweep_claim(attempt, taker, attempt.pick.other_link(taker), run_time, centre);
}

/// It takes what the other item can spare, in the best period. Spare allocation so drifts along
/// chains of machines, at no cost, until it reaches an item that needs it.
[[gnu::always_inline]] inline bool take_spare(Attempt& attempt) {
  const int giver = attempt.pick.link();
  const int centre = attempt.pick.period();
  const int spare = attempt.ledger.least_cover(attempt.plant.links[giver].item, centre);
  const int taker = attempt.pick.other_link(giver);
  if (spare <= 0 || taker == kNoLink) return false;
  const int run_time =
      attempt.plant.terms(giver, centre).run_time(spare) - attempt.time_for(taker, centre, 0);
  attempt.draft.use_period(0, kNoFirstHalf);
  return run_time > 0 && sweep_claim(attempt, taker, giver, run_time, centre);
}

}  // namespace flexlot::search
