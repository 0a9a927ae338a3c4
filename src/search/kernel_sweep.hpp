// The sweep, written once for any lane type: vectors of any width, or plain int and float.
// Everything here has internal linkage, because each includer is compiled for other instructions.
#pragma once

#include <cstring>
#include <utility>

#include "search/kernel.hpp"

namespace flexlot::search {
namespace {  // NOLINT(google-build-namespaces, cert-dcl59-cpp)

template <typename Lanes>
constexpr int kLanesOf = sizeof(Lanes) / sizeof(float);

template <typename Lanes>
Lanes min(Lanes a, Lanes b) {
  return a < b ? a : b;
}

template <typename Lanes>
Lanes max(Lanes a, Lanes b) {
  return a > b ? a : b;
}

template <typename Lanes, typename Number>
Lanes load(const Number* from) {
  Lanes lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

template <typename To, typename From>
To convert(From lanes) {
  if constexpr (kLanesOf<From> == 1) {
    return static_cast<To>(lanes);
  } else {
    return __builtin_convertvector(lanes, To);
  }
}

template <int Step, typename Lanes, int... Lane>
Lanes across(Lanes lanes, std::integer_sequence<int, Lane...> /*each*/) {
  return __builtin_shufflevector(lanes, lanes, (Lane ^ Step)...);
}

/// Combines the upper half of the lanes with the lower, until one is left.
template <typename Lanes, typename Combine, int Step = kLanesOf<Lanes> / 2>
auto reduce(Lanes lanes, Combine combine) {
  if constexpr (kLanesOf<Lanes> == 1) {
    return lanes;
  } else if constexpr (Step == 0) {
    return lanes[0];
  } else {
    const Lanes other = across<Step>(lanes, std::make_integer_sequence<int, kLanesOf<Lanes>>());
    return reduce<Lanes, Combine, Step / 2>(combine(lanes, other), combine);
  }
}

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

template <typename Ints, typename Floats>
void sweep_lanes(const StockTable& table, const Sweep& sweep, SweepResult& result) {
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): see kernel.hpp
  static constexpr std::int32_t kLaneNumbers[] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                  8, 9, 10, 11, 12, 13, 14, 15};
  const Ints zero{};
  const Floats none = __builtin_inff() - Floats{};
  const SweepLink& taker = sweep.taker;
  const SweepLink& giver = sweep.giver;
  const bool surcharged =
      (table.late_surcharge[taker.item] | table.late_surcharge[giver.item]) != 0;
  result.priced = 0;
  Floats best_margin{};
  Ints best_lane = zero + kBlockPeriods;
  for (int first_lane = 0; first_lane < kBlockPeriods; first_lane += kLanesOf<Ints>) {
    const int first = sweep.first_period + first_lane;
    const Ints lane = load<Ints>(kLaneNumbers + first_lane);
    const Ints period = lane + sweep.first_period;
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

    const int live = reduce(gained > 0 ? zero + 1 : zero, [](Ints a, Ints b) { return a + b; });
    std::memcpy(result.changes + first_lane, &none, sizeof none);
    if (live == 0) continue;
    result.priced += live;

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
    change = gained > 0 ? change : none;
    std::memcpy(result.changes + first_lane, &change, sizeof change);

    const Floats margin = change - sweep.temperature * load<Floats>(sweep.allowances + first_lane);
    best_lane = margin < best_margin ? lane : best_lane;
    best_margin = min(margin, best_margin);
  }
  const float least = reduce(best_margin, [](Floats a, Floats b) { return min(a, b); });
  result.best_lane = -1;
  if (least < 0) {
    const Ints winners = best_margin == least ? best_lane : zero + kBlockPeriods;
    result.best_lane = reduce(winners, [](Ints a, Ints b) { return min(a, b); });
  }
}

}  // namespace
}  // namespace flexlot::search
