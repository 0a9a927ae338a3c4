// The sweep on a plant with rules of lots and stock. Each lane has its own period's terms, rounds
// both lots to their sizes, and pays for overtime. It counts in floats, so it may be a few units
// off.
#pragma once

#include "search/kernel_rules.hpp"
#include "search/kernel_sweep.hpp"

namespace flexlot::search {
namespace {  // NOLINT(google-build-namespaces, cert-dcl59-cpp)

// NOLINTBEGIN(modernize-avoid-c-arrays): see kernel.hpp

/// One of the sweep's two lots, in each lane.
template <typename Ints, typename Floats>
struct LaneLots {
  LaneLots(const SweepLink& link, const LaneTerms& own, int first_period, int first_lane)
      : terms(own),
        lane(first_lane),
        most(static_cast<float>(link.most)),
        time(convert<Floats>(load<Ints>(link.times + first_period + lane))),
        quantity(convert<Floats>(load<Ints>(link.quantities + first_period + lane))),
        setup_time(load<Floats>(terms.setup_time + lane)),
        ticks_per_unit(load<Floats>(terms.ticks_per_unit + lane)),
        surcharge(load<Floats>(terms.premium + lane) - terms.shared_premium) {}

  Floats quantity_in(Floats ticks) const {
    const Floats units = min(max(ticks - setup_time, Floats{}) / ticks_per_unit, most - Floats{});
    const Floats allowed =
        terms.step * convert<Floats>(convert<Ints>(units * (1.000001F / terms.step)));
    return allowed + 1 >= terms.least ? allowed : Floats{};
  }

  Floats time_for(Floats units) const {
    return units > 0 ? setup_time + units * ticks_per_unit : Floats{};
  }

  Floats cost_of(Floats units) const {
    const Floats setup_cost = load<Floats>(terms.setup_cost + lane);
    return (units > 0 ? setup_cost : Floats{}) - (quantity > 0 ? setup_cost : Floats{}) +
           surcharge * (units - quantity);
  }

  const LaneTerms& terms;
  int lane;
  float most;
  Floats time;
  Floats quantity;
  Floats setup_time;
  Floats ticks_per_unit;
  Floats surcharge;
};

/// The item's cost under each lane's change. What it adds to the store goes to `added`, by period.
template <typename Ints, typename Floats>
Floats ruled_lane_costs(const StockTable& table, const Sweep& sweep, const SweepLink& link,
                        Ints claim_period, Ints by, Floats* added) {
  using Read = AcrossMoves<Ints, Floats>;
  constexpr int kSlack = 4;
  const RuledItem<Ints, Floats> item(table, link.item);
  Ints covers[kMostBlocks * kBlockPeriods];
  Floats sum{};
  Ints lost{};
  for (int t = 0; t < sweep.periods; ++t) {
    const int b = static_cast<unsigned>(t) / kBlockPeriods;
    const int lane = static_cast<unsigned>(t) % kBlockPeriods;
    const int bare = item.blocks[b].cover[lane] - item.service[b].lost[lane] +
                     (t >= sweep.origin ? link.by_at_origin : 0);
    Ints cover = (claim_period <= t ? by : Ints{}) + bare;
    if (item.rules.loses_sales) {
      lost = max(lost, -item.rules.blocks[b].offset[lane] - cover);
      cover += lost;
      sum += item.service[b].lost_rate[lane] * convert<Floats>(lost);
    }
    covers[t] = cover;
  }
  Ints spare = Ints{} + (item.rules.is_rigid ? 0 : INT32_MAX);
  for (int t = sweep.periods - 1; t >= 0; --t) {
    const int b = static_cast<unsigned>(t) / kBlockPeriods;
    const Read read{static_cast<int>(static_cast<unsigned>(t) % kBlockPeriods)};
    spare = min(spare, max(covers[t], Ints{}));
    sum += item.cost(b, read, covers[t] - spare, kSlack);
    if (table.store != nullptr) added[t] += item.added_space(b, read, covers[t] - spare);
  }
  return sum;
}

template <typename Ints, typename Floats>
Floats ruled_stock_costs(const StockTable& table, const Sweep& sweep, Ints claim_period,
                         Ints gained, Ints lost) {
  Floats added[kMostBlocks * kBlockPeriods];
  for (int t = 0; table.store != nullptr && t < sweep.periods; ++t) added[t] = Floats{};
  Floats sum = ruled_lane_costs(table, sweep, sweep.taker, claim_period, gained, added);
  if (sweep.has_giver)
    sum += ruled_lane_costs(table, sweep, sweep.giver, claim_period, lost, added);
  for (int t = 0; table.store != nullptr && t < sweep.periods; ++t) {
    sum += store_change(table.store[t / kBlockPeriods],
                        AcrossMoves<Ints, Floats>{t % kBlockPeriods}, added[t]);
  }
  return sum;
}

template <typename Ints, typename Floats>
void sweep_ruled(const StockTable& table, const Sweep& sweep, const RuledSweep& ruled,
                 SweepResult& result) {
  const Floats zero{};
  LaneChoice<Ints, Floats> choice(sweep, result);
  for (int first_lane = 0; first_lane < kBlockPeriods; first_lane += kLanesOf<Ints>) {
    const int first = sweep.first_period + first_lane;
    const Ints period = counted_from<Ints>(first);
    const LaneLots<Ints, Floats> taker(sweep.taker, ruled.taker, sweep.first_period, first_lane);
    const LaneLots<Ints, Floats> giver(sweep.giver, ruled.giver, sweep.first_period, first_lane);
    const Floats idle = convert<Floats>(load<Ints>(sweep.idle + first));
    const Floats overtime = convert<Floats>(load<Ints>(ruled.overtime + first));
    const Floats room = max(idle + ruled.overtime_share * overtime, ruled.least_idle - zero);

    const Floats aim =
        min(max(taker.quantity + ruled.quantity, ruled.taker.least - zero), taker.most - zero);
    const Floats missing = taker.time_for(aim) - taker.time - room;
    const Floats asked = sweep.has_giver ? max(missing, zero) : zero;
    const Floats keeps = asked > 0 ? giver.quantity_in(giver.time - asked) : giver.quantity;
    const Floats given = asked > 0 ? giver.time - giver.time_for(keeps) : zero;
    Floats makes = taker.quantity_in(taker.time + room + given);
    const Floats limited = min(makes, aim);
    makes = sweep.keeps_surplus ? (taker.surcharge > 0 ? limited : makes) : limited;

    Ints gained = convert<Ints>(makes - taker.quantity);
    gained = period != sweep.origin ? gained : Ints{};
    gained = period < sweep.periods ? gained : Ints{};
    if (!choice.is_live(first_lane, gained)) continue;

    const Floats left = idle + given + taker.time - taker.time_for(makes);
    Floats change = sweep.shared_change + taker.cost_of(makes) + giver.cost_of(keeps) +
                    load<Floats>(ruled.overtime_rate + first) * (min(idle, zero) - min(left, zero));
    change += ruled_stock_costs<Ints, Floats>(table, sweep, period, gained,
                                              convert<Ints>(keeps - giver.quantity));
    choice.add(first_lane, gained, change);
  }
  choice.finish();
}

// NOLINTEND(modernize-avoid-c-arrays)

}  // namespace
}  // namespace flexlot::search
