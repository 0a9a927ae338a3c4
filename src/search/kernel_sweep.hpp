// The sweep, written once for any lane type.
#pragma once

#include "search/kernel_lanes.hpp"

namespace flexlot::search {
namespace {  // NOLINT(google-build-namespaces, cert-dcl59-cpp)

// NOLINTBEGIN(modernize-avoid-c-arrays): see kernel.hpp

/// What all lanes share of an item, by period: its cover after the change at the origin.
template <typename Ints, typename Floats>
struct SharedCovers {
  void fill(const StockTable& table, const SweepLink& link, int origin, int periods) {
    const Block* const blocks =
        table.blocks + static_cast<std::ptrdiff_t>(link.item) * table.blocks_per_item;
    surcharge = table.late_surcharge[link.item];
    for (int t = 0; t < periods; t += kLanesOf<Ints>) {
      const Block& block = blocks[static_cast<unsigned>(t) / kBlockPeriods];
      const auto lane = static_cast<unsigned>(t) % kBlockPeriods;
      const Ints own = load<Ints>(block.cover + lane);
      store(cover + t, counted_from<Ints>(t) >= origin ? own + link.by_at_origin : own);
      store(early_rate + t, load<Floats>(block.early_rate + lane));
      store(late_rate + t, load<Floats>(block.late_rate + lane));
    }
  }

  std::int32_t cover[kMostBlocks * kBlockPeriods];
  float early_rate[kMostBlocks * kBlockPeriods];
  float late_rate[kMostBlocks * kBlockPeriods];
  std::int32_t surcharge = 0;
};

// NOLINTEND(modernize-avoid-c-arrays)

// Walks back through an item's horizon, and sums its cost under each lane's change.
template <typename Ints, typename Floats, bool Surcharged>
class LaneCosts {
 public:
  explicit LaneCosts(const SharedCovers<Ints, Floats>& shared) : shared_(shared) {}

  void add_period(int t, Ints by) {
    const Ints cover = by + shared_.cover[t];
    spare_ = min(spare_, max(cover, Ints{}));
    const Ints position = cover - spare_;
    if constexpr (Surcharged) {
      // The lanes' quantities are rounded as floats, so they may seem short by a few units.
      const Ints charged = position - (cover < -4 ? Ints{} + shared_.surcharge : Ints{});
      const Floats rate =
          cover < 0 ? shared_.late_rate[t] - Floats{} : shared_.early_rate[t] - Floats{};
      sum_ += rate * convert<Floats>(charged);
    } else {
      // The cost is convex, so the rate that applies gives the greater product.
      const Floats units = convert<Floats>(position);
      sum_ += max(shared_.late_rate[t] * units, shared_.early_rate[t] * units);
    }
  }

  Floats sum() const { return sum_; }

 private:
  const SharedCovers<Ints, Floats>& shared_;
  Ints spare_ = Ints{} + INT32_MAX;
  Floats sum_{};
};

/// The lanes claim the periods from `first`, one each, of a horizon of `periods`.
template <typename Ints>
struct Claims {
  int first;
  int periods;
  Ints gained;
  Ints lost;
};

template <bool Surcharged, bool WithGiver, typename Ints, typename Floats>
[[gnu::always_inline]] inline Floats stock_costs(const SharedCovers<Ints, Floats>& of_taker,
                                                 const SharedCovers<Ints, Floats>& of_giver,
                                                 const Claims<Ints>& claims) {
  const auto [first, periods, gained, lost] = claims;
  LaneCosts<Ints, Floats, Surcharged> taker(of_taker);
  LaneCosts<Ints, Floats, Surcharged> giver(of_giver);
  const auto add_period = [&](int t, Ints to_taker, Ints to_giver) {
    taker.add_period(t, to_taker);
    if constexpr (WithGiver) giver.add_period(t, to_giver);
  };
  // After the lanes' periods every claim counts, and before them none does.
  int t = periods - 1;
  for (; t >= first + kLanesOf<Ints> - 1; --t) add_period(t, gained, lost);
  for (Ints ahead = counted_from<Ints>(first - t); t >= first; --t, ahead += 1)
    add_period(t, ahead > 0 ? Ints{} : gained, ahead > 0 ? Ints{} : lost);
  for (; t >= 0; --t) add_period(t, Ints{}, Ints{});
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
  SharedCovers<Ints, Floats> of_taker;
  SharedCovers<Ints, Floats> of_giver;
  of_taker.fill(table, taker, sweep.origin, sweep.periods);
  if (sweep.has_giver) of_giver.fill(table, giver, sweep.origin, sweep.periods);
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
    const Claims<Ints> claims{first, sweep.periods, gained, lost};
    if (sweep.has_giver) {
      change += surcharged ? stock_costs<true, true>(of_taker, of_giver, claims)
                           : stock_costs<false, true>(of_taker, of_giver, claims);
    } else {
      change += surcharged ? stock_costs<true, false>(of_taker, of_giver, claims)
                           : stock_costs<false, false>(of_taker, of_giver, claims);
    }
    choice.add(first_lane, gained, change);
  }
  choice.finish();
}

}  // namespace
}  // namespace flexlot::search
