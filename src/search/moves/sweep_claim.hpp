#pragma once

#include "search/attempt.hpp"

namespace flexlot::search {

/// Prices the sweep's lanes on a plant with rules. Returns the quantity that it claims.
[[gnu::noinline]] inline int sweep_by_rules(Attempt& attempt, Sweep& sweep, int taker, int giver,
                                            int centre) {
  const ScaledPlant& plant = attempt.plant;
  const ScaledRules& rules = *plant.rules;
  const auto lane_terms = [&](int link) {
    const ScaledLink& own = plant.links[link];
    LaneTerms terms = rules.lane_terms(link, sweep.first_period);
    terms.shared_premium = attempt.state.shared_premium(own.item);
    terms.least = static_cast<float>(plant.sizes[link].least);
    terms.step = static_cast<float>(plant.sizes[link].step);
    return terms;
  };
  const Terms& terms = plant.terms(taker, centre);
  const LotSizes& sizes = plant.sizes[taker];
  const double steps = terms.quantity_in(terms.setup_time + sweep.run_time) * sizes.steps_per_unit;
  const double whole =
      attempt.leanings.rounds_up ? std::ceil(steps - kSnap) : std::floor(steps + kSnap);
  const int quantity = round_up(std::max(whole, 1.0) * sizes.step);
  const int first = plant.links[taker].machine * plant.periods;
  const RuledSweep ruled{lane_terms(taker),
                         lane_terms(sweep.has_giver ? giver : taker),
                         &rules.overtime[first],
                         &rules.overtime_rate[first],
                         static_cast<float>(quantity),
                         attempt.leanings.uses_overtime ? 1.0F : 0.0F,
                         static_cast<float>(attempt.leanings.least_idle())};
  sweep.keeps_surplus = !sizes.is_rigid() && !attempt.leanings.uses_overtime;
  attempt.ledger.sweep(sweep, ruled, attempt.swept);
  return quantity;
}

/// Ends a move with a claim by `taker` on its machine, in the best of the 16 periods around
/// `centre`. The claim is for `run_time` and a setup if need be, from idle time and then from
/// `giver`, which may be kNoLink. So far the move may only have used its period number 0.
///
/// All 16 endings are priced at once; without rules, under the links' terms in `centre`. The best
/// one that passes its allowance is drafted, and is then priced again exactly. Returns false if
/// none passes.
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
  const int quantity = attempt.has_rules ? sweep_by_rules(attempt, sweep, taker, giver, centre) : 0;
  if (!attempt.has_rules) attempt.ledger.sweep(sweep, attempt.swept);
  attempt.sweeps += attempt.swept.priced > 0 ? 1 : 0;
  attempt.lanes_priced += attempt.swept.priced;
  if (attempt.swept.best_lane < 0) return false;

  attempt.lane = attempt.swept.best_lane;
  const Spot spot = attempt.pick.spot(taker, sweep.first_period + attempt.lane);
  const int wanted =
      (attempt.has_rules ? 0 : run_time) + attempt.time_for(taker, spot.period, quantity);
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
    lost += attempt.shortage(attempt.plant.links[taker].item, period);
  }
  return attempt.plant.terms(taker, period).run_time(std::max(lost, 0));
}

}  // namespace flexlot::search
