// What an item's allocations cost on a plant with rules of lots and stock, for any lane type.
//
// A pass forwards adds the sales lost so far to the cover: they are the deepest that the stock
// would have been below zero. A pass backwards takes off the spare allocation, unless the item is
// rigid. What is left is the position, which pays the plain rates, the changes of rate at its
// kinks, and a penalty outside its limits.
#pragma once

#include "search/kernel_lanes.hpp"

namespace flexlot::search {
namespace {  // NOLINT(google-build-namespaces, cert-dcl59-cpp)

// NOLINTBEGIN(modernize-avoid-c-arrays): see kernel.hpp

/// Reads one period to each lane, from `lane` on.
template <typename Ints, typename Floats>
struct AlongPeriods {
  int lane;
  Ints operator()(const std::int32_t* row) const { return load<Ints>(row + lane); }
  Floats operator()(const float* row) const { return load<Floats>(row + lane); }
};

/// Reads the one period `lane` to all lanes.
template <typename Ints, typename Floats>
struct AcrossMoves {
  int lane;
  Ints operator()(const std::int32_t* row) const { return Ints{} + row[lane]; }
  Floats operator()(const float* row) const { return row[lane] - Floats{}; }
};

template <typename Ints, typename Floats>
class RuledItem {
 public:
  RuledItem(const StockTable& table, int item)
      : rules(table.rules[item]),
        blocks(table.blocks + static_cast<std::ptrdiff_t>(item) * table.blocks_per_item),
        service(table.service + static_cast<std::ptrdiff_t>(item) * table.blocks_per_item),
        surcharge_(table.late_surcharge[item]) {}

  /// Allocation less requirement, without the lost sales.
  template <typename Read>
  Ints bare_cover(int block, Read read) const {
    return read(blocks[block].cover) - read(service[block].lost);
  }

  template <typename Read>
  Ints stock(int block, Read read, Ints position) const {
    return max(position + read(rules.blocks[block].offset), Ints{});
  }

  template <typename Read>
  Floats added_space(int block, Read read, Ints position) const {
    return rules.space * convert<Floats>(stock(block, read, position) - read(service[block].stock));
  }

  template <typename Read>
  Ints breach(int block, Read read, Ints position) const {
    const RuleBlock& limits = rules.blocks[block];
    return max(position, read(limits.floor)) - min(position, read(limits.ceiling));
  }

  /// A breach of up to `slack` units pays no surcharge.
  template <typename Read>
  [[gnu::always_inline]] Floats cost(int block, Read read, Ints position, int slack) const {
    const Floats rate =
        position < 0 ? read(blocks[block].late_rate) : read(blocks[block].early_rate);
    Floats sum = rate * convert<Floats>(position);
    const KinkBlock* kink = rules.kinks + static_cast<std::ptrdiff_t>(block) * rules.kink_count;
    for (const KinkBlock* end = kink + rules.kink_count; kink != end; ++kink) {
      sum += read(kink->low_rate) * convert<Floats>(min(position - read(kink->low), Ints{})) +
             read(kink->high_rate) * convert<Floats>(max(position - read(kink->high), Ints{}));
    }
    if (rules.penalty == 0) return sum;
    const Ints units = breach(block, read, position);
    return sum + rules.penalty * convert<Floats>(units > slack ? units + surcharge_ : units);
  }

  const ItemRules& rules;
  Block* blocks;
  ServiceBlock* service;

 private:
  std::int32_t surcharge_;
};

template <typename Floats, typename Read>
Floats store_change(const StoreBlock& store, Read read, Floats added) {
  const Floats excess = read(store.excess);
  const Floats next = excess + added;
  // Taking all the excess away may leave a rounding error.
  const Floats before = excess > 0 ? excess + kStoreSurcharge : Floats{};
  const Floats after = next > 4e-7F * max(excess, Floats{}) ? next + kStoreSurcharge : Floats{};
  return read(store.penalty) * (after - before);
}

/// Adds the changed item's cost to `sums`, and calls `visit(block, read, position)`, backwards.
/// With `Keeps`, it writes the cover and the lost sales back.
template <typename Ints, typename Floats, bool Keeps, typename Visit>
[[gnu::always_inline]] inline void walk_periods(const RuledItem<Ints, Floats>& item, int blocks,
                                                const std::int32_t* periods,
                                                const ItemChange& change, Floats* sums,
                                                Visit visit) {
  constexpr int kLanes = kLanesOf<Ints>;
  constexpr int kParts = kBlockPeriods / kLanes;
  using Read = AlongPeriods<Ints, Floats>;
  Ints covers[kMostBlocks * kParts];
  Ints lost{};
  for (int b = 0; b < blocks; ++b) {
#pragma GCC unroll 2
    for (int part = 0; part < kParts; ++part) {
      const Read read{part * kLanes};
      const Ints t = counted_from<Ints>(b * kBlockPeriods + read.lane);
      Ints cover = item.bare_cover(b, read);
#pragma GCC unroll 4
      for (int k = 0; k < kMovePeriods; ++k) cover = t >= periods[k] ? cover + change.by[k] : cover;
      if (item.rules.loses_sales) {
        lost = max(prefix_max(-(cover + read(item.rules.blocks[b].offset))), lost);
        cover += lost;
        sums[part] += read(item.service[b].lost_rate) * convert<Floats>(lost);
        if constexpr (Keeps) {
          store(item.service[b].lost + read.lane, lost);
          store(item.blocks[b].cover + read.lane, cover);
        }
        lost = everywhere<kLanes - 1>(lost, kEachLaneOf<Ints>);
      }
      covers[b * kParts + part] = cover;
    }
  }
  Ints least = Ints{} + (item.rules.is_rigid ? 0 : INT32_MAX);
  for (int b = blocks - 1; b >= 0; --b) {
#pragma GCC unroll 2
    for (int part = kParts - 1; part >= 0; --part) {
      const Read read{part * kLanes};
      const Ints least_from = min(suffix_min(covers[b * kParts + part]), least);
      least = everywhere<0>(least_from, kEachLaneOf<Ints>);
      const Ints position = covers[b * kParts + part] - max(least_from, Ints{});
      sums[part] += item.cost(b, read, position, 0);
      visit(b, read, position);
    }
  }
}

template <typename Ints, typename Floats>
[[gnu::always_inline]] inline float price_ruled_blocks(const StockTable& table, int blocks,
                                                       const std::int32_t* periods,
                                                       const ItemChange* changes, int count) {
  constexpr int kLanes = kLanesOf<Ints>;
  constexpr int kParts = kBlockPeriods / kLanes;
  Floats sums[kParts] = {};
  Floats added[kMostBlocks * kParts];
  const bool has_store = table.store != nullptr;
  for (int k = 0; k < blocks * kParts; ++k) added[k] = Floats{};
  for (const ItemChange* change = changes; change != changes + count; ++change) {
    const RuledItem<Ints, Floats> item(table, change->item);
    walk_periods<Ints, Floats, false>(
        item, blocks, periods, *change, sums, [&](int b, auto read, Ints position) {
          if (has_store)
            added[b * kParts + read.lane / kLanes] += item.added_space(b, read, position);
        });
  }
  for (int k = 0; has_store && k < blocks * kParts; ++k) {
    sums[k % kParts] += store_change(table.store[k / kParts],
                                     AlongPeriods<Ints, Floats>{k % kParts * kLanes}, added[k]);
  }
  return sum_of_block(sums);
}

template <typename Ints, typename Floats>
float price_ruled(const StockTable& table, const std::int32_t* periods, const ItemChange* changes,
                  int count) {
  if (table.blocks_per_item == 1)
    return price_ruled_blocks<Ints, Floats>(table, 1, periods, changes, count);
  return price_ruled_blocks<Ints, Floats>(table, table.blocks_per_item, periods, changes, count);
}

template <typename Ints, typename Floats>
Review review(const StockTable& table, int index, std::int32_t* stock) {
  static constexpr std::int32_t kNoPeriods[kMovePeriods] = {};
  const RuledItem<Ints, Floats> item(table, index);
  Floats sums[kBlockPeriods / kLanesOf<Ints>] = {};
  Ints breach{};
  walk_periods<Ints, Floats, true>(item, table.blocks_per_item, kNoPeriods, {index, {}}, sums,
                                   [&](int b, auto read, Ints position) {
                                     breach = max(breach, item.breach(b, read, position));
                                     store(stock + b * kBlockPeriods + read.lane,
                                           item.stock(b, read, position));
                                   });
  return {sum_of_block(sums), reduce(breach, [](Ints a, Ints b) { return max(a, b); }) > 0};
}

// NOLINTEND(modernize-avoid-c-arrays)

}  // namespace
}  // namespace flexlot::search
