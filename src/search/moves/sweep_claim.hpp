#pragma once

#include "search/attempt.hpp"

namespace flexlot::search {

/// Ends a move with a claim by `taker` on its machine, in the best of the 16 periods around
/// `centre`. The claim is for `run_time` and a setup if need be, from idle time and then from
/// `giver`, which may be kNoLink. So far the move may only have used its period number 0.
///
/// All 16 endings are priced at once, under the links' terms in `centre`. The best one that passes
/// its allowance is drafted, and is then priced again exactly. Returns false if none passes.
[[gnu::always_inline]] inline bool sweep_claim(Attempt& attempt, int taker, int giver, int run_time,
                                               int centre) {
  Sweep sweep;
  attempt.draft.prepare(sweep, taker, giver, centre);
  sweep.idle = attempt.schedule.idle_times(attempt.plant.links[taker].machine);
  sweep.allowances = attempt.allowances;
  sweep.temperature = attempt.temperature;
  sweep.run_time = run_time;
  sweep.periods = attempt.plant.periods;
  sweep.first_period =
      std::max(std::min(centre - kBlockPeriods / 2, sweep.periods - kBlockPeriods), 0);
  sweep.keeps_surplus = sweep.taker.unit_surcharge <= 0;
  attempt.ledger.sweep(sweep, attempt.swept);
  attempt.sweeps += attempt.swept.priced > 0 ? 1 : 0;
  attempt.lanes_priced += attempt.swept.priced;
  if (attempt.swept.best_lane < 0) return false;

  attempt.lane = attempt.swept.best_lane;
  const Spot spot = attempt.pick.spot(taker, sweep.first_period + attempt.lane);
  const int wanted = run_time + attempt.time_for(taker, spot.period, 0);
  attempt.claim(spot, attempt.draft.use_period(1, spot.period), wanted, giver);
  return true;
}

/// How much an item claims.
enum class Claim {
  kWholeLot,  ///< All that is idle, and all of the giver's lot.
  kSame,      ///< The quantity that it gave up in the first half of the move.
  kShortage,  ///< Just what would end its backlog.
};

/// The run time of the claim of `taker`, whose item has given up `lost` in `period`. 0 for none.
template <Claim Size>
[[gnu::always_inline]] inline int claimed_time(const Attempt& attempt, int taker, int period,
                                               int lost) {
  if constexpr (Size == Claim::kWholeLot) return kAllTheTime;
  if constexpr (Size == Claim::kShortage) {
    lost -= attempt.ledger.least_cover(attempt.plant.links[taker].item, period);
  }
  return attempt.plant.terms(taker, period).run_time(std::max(lost, 0));
}

}  // namespace flexlot::search
