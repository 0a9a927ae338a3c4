#pragma once

#include "search/attempt.hpp"

namespace flexlot::search {

/// A lot starts one period later, and the link's lot before it grows to cover the gap.
/// In two steps, the first would add stock or backlog and so seldom be taken.
[[gnu::always_inline]] inline bool postpone(Attempt& attempt) {
  const Schedule& schedule = attempt.schedule;
  Draft& draft = attempt.draft;
  const int link = attempt.pick.link();
  if (schedule.lots_on(link) < 2) return false;
  const int index = 1 + attempt.pick.random().below(schedule.lots_on(link) - 1);
  const Spot lot = attempt.pick.spot(link, schedule.period_on(link, index));
  const int quantity = schedule.at(link, lot.period).quantity;
  const int gap = std::max(quantity - attempt.cover(lot.item, lot.period), 0);
  if (lot.period + 1 == attempt.plant.periods || gap >= quantity) return false;

  const When before = draft.use_period(0, schedule.period_on(link, index - 1));
  const When now = draft.use_period(1, lot.period);
  const When after = draft.use_period(2, lot.period + 1);
  const Spot earlier = attempt.pick.spot(link, before.period);
  const Spot later = attempt.pick.spot(link, after.period);
  const int covered =
      attempt.claim(earlier, before, attempt.time_for(link, before.period, gap), kNoLink).gained;
  const int freed = attempt.idle(lot) - draft.resize(link, now, 0).time;
  const int displaced = attempt.pick.other_lot(later);
  const int wanted = attempt.time_for(link, after.period, quantity - std::min(covered, gap));
  const auto [gained, lost] = attempt.claim(later, after, wanted, displaced);
  if (lost > 0)
    draft.stretch(displaced, now, std::min(freed, attempt.time_for(displaced, now.period, lost)));
  return gained > 0;
}

}  // namespace flexlot::search
