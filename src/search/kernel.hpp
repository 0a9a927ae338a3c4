// The arithmetic at the heart of the search: what an item's allocations cost in stock and backlog.
//
// An item's cover is E[t] = allocation so far - requirement so far. Making everything as late as
// the allocations allow leaves the position
//
//     E[t] - max(0, min of E[u] over u >= t),
//
// so spare allocation is free. The suffix minimum takes four vector steps for 16 periods.
//
// Every kernel adds its floats in the same order, so all give the same bits, and a run with a
// limit on work gives the same plan on any processor.
#pragma once

#include <cstdint>

namespace flexlot::search {

inline constexpr int kBlockPeriods = 16;
/// A move changes allocations in at most this many periods.
inline constexpr int kMovePeriods = 3;

// Plain arrays: files that are compiled for wider instructions must not instantiate library
// templates, or the linker may hand their copies to everyone.
// NOLINTBEGIN(modernize-avoid-c-arrays)

/// Sixteen periods of an item. Past the horizon, the cover repeats and the rates are 0.
struct alignas(64) Block {
  std::int32_t cover[kBlockPeriods];
  float early_rate[kBlockPeriods];
  float late_rate[kBlockPeriods];
};

struct StockTable {
  Block* blocks;  ///< [item * blocks_per_item + block]
  /// For each item: any lateness counts as this much more.
  const std::int32_t* late_surcharge;
  int blocks_per_item;
};

/// How an item's allocation changes in each of a move's periods.
struct ItemChange {
  std::int32_t item;
  std::int32_t by[kMovePeriods];
};

/// One of the two links of a sweep. It is taken to have the same terms in every lane.
struct SweepLink {
  const std::int32_t* times;  ///< By period, with kBlockPeriods more entries that may be read.
  const std::int32_t* quantities;
  std::int32_t item;
  std::int32_t by_at_origin;  ///< How the first half of the move changed the item's allocation.
  std::int32_t setup_time;
  std::int32_t most;
  float units_per_tick;
  float setup_cost;
  float unit_surcharge;
};

/// Up to sixteen moves that share a first half, made in the period `origin`. In the second half the
/// taker claims time on its machine, from what is idle and then from the giver's lot. The moves
/// differ in the period of that claim. Each has a vector lane, so they cost little more than one.
struct Sweep {
  SweepLink taker;
  SweepLink giver;
  const std::int32_t* idle;
  const float* allowances;  ///< For each lane: by how many temperatures its cost may rise.
  float temperature;
  float shared_change;    ///< The cost change that all lanes share, less the two items' new costs.
  std::int32_t run_time;  ///< What the taker claims, besides a setup if it needs one.
  std::int32_t origin;
  std::int32_t first_period;  ///< That of lane 0.
  std::int32_t periods;
  bool has_giver;
  bool keeps_surplus;  ///< Whether the taker also gets any time that its claim leaves idle.
};

struct SweepResult {
  alignas(64) float changes[kBlockPeriods];  ///< Each lane's cost change; infinite if it is void.
  std::int32_t priced;                       ///< How many lanes are not void.
  std::int32_t best_lane;  ///< The one furthest below its allowance, or -1 if none is below.
};

// NOLINTEND(modernize-avoid-c-arrays)

struct Kernel {
  const char* name;
  /// The summed cost of `count` items if they changed so in the kMovePeriods `periods`.
  float (*price)(const StockTable& table, const std::int32_t* periods, const ItemChange* changes,
                 int count);
  void (*sweep)(const StockTable& table, const Sweep& sweep, SweepResult& result);
  /// Adds `amount` to an item's allocation in `period`.
  void (*allocate)(const StockTable& table, int item, int period, std::int32_t amount);
  /// The item's least cover from `period` on.
  std::int32_t (*least_cover)(const StockTable& table, int item, int period);
};

extern const Kernel kPlainKernel;
extern const Kernel kVector128Kernel;
extern const Kernel kVector256Kernel;
extern const Kernel kVector512Kernel;

}  // namespace flexlot::search
