// The sweep, written once for any lane type.
#pragma once

#include "search/kernel_lanes.hpp"

namespace flexlot::search {
namespace {  // NOLINT(google-build-namespaces, cert-dcl59-cpp)

// Walks back through an item's horizon, and sums its cost under each lane's change.
template <typename Ints, typename Floats, bool Surcharged>
class LaneCosts {
 public:
  LaneCosts(const StockTable& table, const SweepLink& link, Ints by)
      : blocks_(table.blocks + static_cast<std::ptrdiff_t>(link.item) * table.blocks_per_item),
        surcharge_(table.late_surcharge[link.item]),
        by_at_origin_(link.by_at_origin),
        by_(by) {}

  void add_period(int block, int lane, Ints period, Ints claim_period, Ints origin) {
    const Block& data = blocks_[block];
    Ints cover = Ints{} + data.cover[lane];
    cover = period >= origin ? cover + by_at_origin_ : cover;
    cover = period >= claim_period ? cover + by_ : cover;
    spare_ = min(spare_, max(cover, Ints{}));
    Ints position = cover - spare_;
    // The lanes' quantities are rounded as floats, so they may seem short by a few units.
    if constexpr (Surcharged) position = cover < -4 ? position - surcharge_ : position;
    const Floats rate =
        cover < 0 ? data.late_rate[lane] - Floats{} : data.early_rate[lane] - Floats{};
    sum_ += rate * convert<Floats>(position);
  }

  Floats sum() const { return sum_; }

 private:
  const Block* blocks_;
  std::int32_t surcharge_;
  std::int32_t by_at_origin_;
  Ints by_;
  Ints spare_ = Ints{} + INT32_MAX;
  Floats sum_{};
};

template <typename Ints, typename Floats, bool Surcharged, bool WithGiver>
[[gnu::always_inline]] inline Floats stock_costs(const StockTable& table, const Sweep& sweep,
                                                 Ints claim_period, Ints gained, Ints lost) {
  LaneCosts<Ints, Floats, Surcharged> taker(table, sweep.taker, gained);
  LaneCosts<Ints, Floats, Surcharged> giver(table, sweep.giver, lost);
  const Ints origin = Ints{} + sweep.origin;
  Ints period = Ints{} + (sweep.periods - 1);
  int lane = (sweep.periods - 1) % kBlockPeriods;
  for (int block = table.blocks_per_item - 1; block >= 0; --block, lane = kBlockPeriods - 1) {
    for (; lane >= 0; --lane, period -= 1) {
      taker.add_period(block, lane, period, claim_period, origin);
      if constexpr (WithGiver) giver.add_period(block, lane, period, claim_period, origin);
    }
  }
  return taker.sum() + giver.sum();
}

template <typename Ints, typename Floats>
Ints quantity_in(const SweepLink& link, Ints time) {
  const Floats units = convert<Floats>(max(time - link.setup_time, Ints{})) * link.units_per_tick;
  return convert<Ints>(min(units, static_cast<float>(link.most) - Floats{}));
}

/// Keeps the lanes' cost changes, and finds the one that is furthest below its allowance.
template <typename Ints, typename Floats>
class LaneChoice {
 public:
  LaneChoice(const Sweep& sweep, SweepResult& result) : sweep_(sweep), result_(result) {
    result.priced = 0;
  }

  /// Whether any of these lanes gains something, and so must be priced.
  bool is_live(int first_lane, Ints gained) {
    const int live = reduce(gained > 0 ? Ints{} + 1 : Ints{}, [](Ints a, Ints b) { return a + b; });
    store(result_.changes + first_lane, none());
    result_.priced += live;
    return live > 0;
  }

  void add(int first_lane, Ints gained, Floats change) {
    change = gained > 0 ? change : none();
    store(result_.changes + first_lane, change);
    const Floats margin =
        change - sweep_.temperature * load<Floats>(sweep_.allowances + first_lane);
    best_lane_ = margin < best_margin_ ? counted_from<Ints>(first_lane) : best_lane_;
    best_margin_ = min(margin, best_margin_);
  }

  void finish() {
    const float least = reduce(best_margin_, [](Floats a, Floats b) { return min(a, b); });
    result_.best_lane = -1;
    if (least < 0) {
      const Ints winners = best_margin_ == least ? best_lane_ : Ints{} + kBlockPeriods;
      result_.best_lane = reduce(winners, [](Ints a, Ints b) { return min(a, b); });
    }
  }

 private:
  static Floats none() { return __builtin_inff() - Floats{}; }

  const Sweep& sweep_;
  SweepResult& result_;
  Floats best_margin_{};
  Ints best_lane_ = Ints{} + kBlockPeriods;
};

template <typename Ints, typename Floats>
void sweep_lanes(const StockTable& table, const Sweep& sweep, SweepResult& result) {
  const Ints zero{};
  const SweepLink& taker = sweep.taker;
  const SweepLink& giver = sweep.giver;
  const bool surcharged =
      (table.late_surcharge[taker.item] | table.late_surcharge[giver.item]) != 0;
  LaneChoice<Ints, Floats> choice(sweep, result);
  for (int first_lane = 0; first_lane < kBlockPeriods; first_lane += kLanesOf<Ints>) {
    const int first = sweep.first_period + first_lane;
    const Ints period = counted_from<Ints>(first);
    const Ints taker_time = load<Ints>(taker.times + first);
    const Ints giver_time = sweep.has_giver ? load<Ints>(giver.times + first) : zero;
    const Ints idle = load<Ints>(sweep.idle + first);

    const Ints wanted = (taker_time > 0 ? zero : zero + taker.setup_time) + sweep.run_time;
    const Ints asked = min(max(wanted - idle, zero), giver_time);
    const Ints giver_keeps = quantity_in<Ints, Floats>(giver, giver_time - asked);
    const Ints lost = asked > 0 ? giver_keeps - load<Ints>(giver.quantities + first) : zero;
    const Ints given = giver_keeps > 0 ? asked : giver_time;
    const Ints taken = sweep.keeps_surplus ? idle + given : min(idle + given, wanted);
    const Ints taker_makes = quantity_in<Ints, Floats>(taker, taker_time + taken);
    Ints gained = taken > 0 ? taker_makes - load<Ints>(taker.quantities + first) : zero;
    gained = period != sweep.origin ? gained : zero;
    gained = period < sweep.periods ? gained : zero;
    if (!choice.is_live(first_lane, gained)) continue;

    Floats change = sweep.shared_change + taker.unit_surcharge * convert<Floats>(gained) +
                    giver.unit_surcharge * convert<Floats>(lost);
    change = taker_time > 0 ? change : change + taker.setup_cost;
    change = max(given, zero + 1) == giver_time ? change - giver.setup_cost : change;
    if (!sweep.has_giver) {
      change += stock_costs<Ints, Floats, true, false>(table, sweep, period, gained, lost);
    } else if (surcharged) {
      change += stock_costs<Ints, Floats, true, true>(table, sweep, period, gained, lost);
    } else {
      change += stock_costs<Ints, Floats, false, true>(table, sweep, period, gained, lost);
    }
    choice.add(first_lane, gained, change);
  }
  choice.finish();
}

}  // namespace
}  // namespace flexlot::search
