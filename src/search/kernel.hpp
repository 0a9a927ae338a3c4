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
inline constexpr int kMostBlocks = 63;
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

// A plant with rules of lots and stock has these besides. Its position is counted from the stock
// that the item wants, and kernel_rules.hpp says what it costs.

struct alignas(64) RuleBlock {
  std::int32_t offset[kBlockPeriods];  ///< The stock at position 0.
  /// A position outside these breaks a rule.
  std::int32_t floor[kBlockPeriods];
  std::int32_t ceiling[kBlockPeriods];
};

/// Beyond `low` and beyond `high`, the position's rate changes by so much.
struct alignas(64) KinkBlock {
  std::int32_t low[kBlockPeriods];
  std::int32_t high[kBlockPeriods];
  float low_rate[kBlockPeriods];
  float high_rate[kBlockPeriods];
};

struct alignas(64) ServiceBlock {
  std::int32_t lost[kBlockPeriods];  ///< The sales lost so far, which the cover includes.
  std::int32_t stock[kBlockPeriods];
  float lost_rate[kBlockPeriods];
};

/// Space is counted in a typical item's demand for one period.
struct alignas(64) StoreBlock {
  float excess[kBlockPeriods];  ///< The space taken less the limit.
  float penalty[kBlockPeriods];
};

/// Any excess counts as this much more.
inline constexpr float kStoreSurcharge = 0.1F;

struct ItemRules {
  const RuleBlock* blocks;
  const KinkBlock* kinks;  ///< [block * kink_count + kink]
  std::int32_t kink_count;
  float space;    ///< For each unit; 0 without a store.
  float penalty;  ///< For each unit outside the floor and the ceiling; 0 if it has neither.
  bool loses_sales;
  /// It makes all that it is allocated, as an item with a minimum lot or a multiple must.
  bool is_rigid;
};

struct StockTable {
  Block* blocks;  ///< [item * blocks_per_item + block]
  /// For each item: any lateness counts as this much more.
  const std::int32_t* late_surcharge;
  int blocks_per_item;
  // Null without rules, and the last without a store.
  const ItemRules* rules;
  ServiceBlock* service;  ///< As `blocks`.
  const StoreBlock* store;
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

/// A link's terms in each lane of a sweep on a plant with rules, and the sizes of its lots.
struct LaneTerms {
  const float* setup_time;
  const float* ticks_per_unit;
  const float* setup_cost;
  const float* premium;
  float shared_premium;
  float least;
  float step;
};

/// What a sweep needs besides, on a plant with rules. It claims a quantity instead of a run time.
struct RuledSweep {
  LaneTerms taker;
  LaneTerms giver;
  const std::int32_t* overtime;  ///< By period, as `idle`, which is below zero where it is in use.
  const float* overtime_rate;
  float quantity;
  float overtime_share;  ///< 1 if the claim may use it, or 0.
  float least_idle;
};

struct SweepResult {
  alignas(64) float changes[kBlockPeriods];  ///< Each lane's cost change; infinite if it is void.
  std::int32_t priced;                       ///< How many lanes are not void.
  std::int32_t best_lane;  ///< The one furthest below its allowance, or -1 if none is below.
};

// NOLINTEND(modernize-avoid-c-arrays)

struct Review {
  float cost;
  bool is_off_limits;
};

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

  /// As price() and sweep(), with the change in the store's penalties.
  float (*price_ruled)(const StockTable& table, const std::int32_t* periods,
                       const ItemChange* changes, int count);
  void (*sweep_ruled)(const StockTable& table, const Sweep& sweep, const RuledSweep& ruled,
                      SweepResult& result);
  /// Brings an item's lost sales up to date after allocate(), and writes its stock by period.
  Review (*review)(const StockTable& table, int item, std::int32_t* stock);
};

extern const Kernel kPlainKernel;
extern const Kernel kVector128Kernel;
extern const Kernel kVector256Kernel;
extern const Kernel kVector512Kernel;

}  // namespace flexlot::search
