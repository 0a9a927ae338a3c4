#pragma once

#include <vector>

#include "search/kernel.hpp"
#include "search/scaled_plant.hpp"
#include "search/store.hpp"

namespace flexlot::search {

/// Each item's cover, and what its stock and backlog cost.
///
/// A never-late item may be late here, and stock may pass its limits, at a penalty: the way from
/// one valid plan to another often leads through invalid ones. After any change to an item,
/// reprice() brings its cost up to date.
class Ledger {
 public:
  Ledger(const ScaledPlant& plant, const Kernel& kernel);
  Ledger(const Ledger&) = delete;
  Ledger& operator=(const Ledger&) = delete;

  double total() const { return total_ + store_.penalties(); }
  float cost(int item) const { return costs_[item]; }
  /// Whether the item is late though it may never be, or is over its most stock.
  bool is_off_limits(int item) const { return off_limits_[item] != 0; }
  bool is_within_limits() const { return off_limits_count_ == 0 && store_.overfull_count() == 0; }
  const Store& store() const { return store_; }
  Store& store() { return store_; }

  /// Allocation and lost sales less requirement, up to the end of `period`.
  int cover(int item, int period) const {
    const auto t = static_cast<unsigned>(period);
    return blocks_[item * table_.blocks_per_item + t / kBlockPeriods].cover[t % kBlockPeriods];
  }
  int final_cover(int item) const {
    return blocks_[(item + 1) * table_.blocks_per_item - 1].cover[kBlockPeriods - 1];
  }
  /// The sales lost up to the end of `period`, which may be -1.
  int lost(int item, int period) const {
    if (service_.empty() || period < 0) return 0;
    return service_[item * table_.blocks_per_item + period / kBlockPeriods]
        .lost[period % kBlockPeriods];
  }
  /// All that is allocated, less the whole requirement.
  int surplus(int item) const { return final_cover(item) - lost(item, plant_.periods - 1); }
  /// If positive, what the item can spare in `period`; if negative, its worst backlog from then on.
  int least_cover(int item, int period) const { return kernel_.least_cover(table_, item, period); }

  /// The summed cost of the changed items, were the changes made.
  float price(const std::int32_t* periods, const ItemChange* changes, int count) const {
    return kernel_.price(table_, periods, changes, count);
  }

  void sweep(const Sweep& sweep, SweepResult& result) const {
    kernel_.sweep(table_, sweep, result);
  }
  void sweep(const Sweep& sweep, const RuledSweep& ruled, SweepResult& result) const {
    kernel_.sweep_ruled(table_, sweep, ruled, result);
  }

  void allocate(int item, int period, int amount) {
    kernel_.allocate(table_, item, period, amount);
  }
  void reprice(int item);

  /// Sets what an item pays for being one period's demand off its limits for one period.
  void set_penalty(int item, double penalty);
  /// Sets what each unit that is never made saves, beyond the item's cheapest unit cost.
  void set_unmade_saving(int item, float saving);

 private:
  Review review(int item);
  Block& block(int item, int period) {
    return blocks_[item * table_.blocks_per_item + period / kBlockPeriods];
  }
  float& lost_rate(int item, int period) {
    return service_[item * table_.blocks_per_item + period / kBlockPeriods]
        .lost_rate[period % kBlockPeriods];
  }

  const ScaledPlant& plant_;
  Kernel kernel_;
  std::vector<Block> blocks_;
  std::vector<std::int32_t> late_surcharge_;
  std::vector<ItemRules> rules_;
  std::vector<ServiceBlock> service_;
  std::vector<std::int32_t> next_stock_;
  Store store_;
  StockTable table_{};
  std::vector<float> costs_;
  std::vector<int> off_limits_;
  double total_ = 0;
  int off_limits_count_ = 0;
};

}  // namespace flexlot::search
