// Two items of a machine trade time: one gives in one period, and takes back in the best other.
#pragma once

#include "search/moves/release.hpp"
#include "search/moves/sweep_claim.hpp"

namespace flexlot::search {

template <Release Size, Claim Back>
[[gnu::always_inline]] inline bool trade_with(Attempt& attempt, const Spot& lot, int partner) {
  const When when = attempt.draft.use_period(0, lot.period);
  const Released released = release<Size>(attempt, lot, when);
  if (released.quantity <= 0) return false;
  attempt.draft.stretch(partner, when, released.room);
  const int run_time = claimed_time<Back>(attempt, lot.link, lot.period, released.quantity);
  return run_time > 0 && sweep_claim(attempt, lot.link, partner, run_time, lot.period);
}

template <Release Size, Heir Partner, Claim Back>
[[gnu::always_inline]] inline bool trade_periods(Attempt& attempt) {
  Spot lot;
  if (!attempt.pick.lot(lot)) return false;
  const int partner = pick_heir<Partner>(attempt, lot);
  return partner != kNoLink && trade_with<Size, Back>(attempt, lot, partner);
}

/// Whole lots change places. That is the same move from either side, so the sweep runs over the
/// side with more lots.
[[gnu::always_inline]] inline bool trade_lots(Attempt& attempt) {
  const int one = attempt.pick.link();
  const int other = attempt.pick.other_link(one);
  if (other == kNoLink) return false;
  const int rarer = attempt.schedule.lots_on(one) < attempt.schedule.lots_on(other) ? one : other;
  Spot lot;
  return attempt.pick.lot_on(rarer, lot) &&
         trade_with<Release::kWhole, Claim::kWholeLot>(attempt, lot, one + other - rarer);
}

}  // namespace flexlot::search
