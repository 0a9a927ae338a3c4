#pragma once

#include <vector>

#include "search/kernel.hpp"
#include "search/scaled_plant.hpp"

namespace flexlot::search {

/// Each item's cover, and what its stock and backlog cost.
///
/// A never-late item may be late here, at a penalty: the way from one valid plan to another often
/// leads through invalid ones. After any change to an item, reprice() brings its cost up to date.
class Ledger {
 public:
  Ledger(const ScaledPlant& plant, const Kernel& kernel);
  Ledger(const Ledger&) = delete;
  Ledger& operator=(const Ledger&) = delete;

  double total() const { return total_; }
  float cost(int item) const { return costs_[item]; }
  /// How many never-late items are late.
  int overdue_count() const { return overdue_count_; }
  bool is_overdue(int item) const { return overdue_[item] != 0; }

  /// Allocation less requirement, up to the end of `period`.
  int cover(int item, int period) const {
    const auto t = static_cast<unsigned>(period);
    return blocks_[item * table_.blocks_per_item + t / kBlockPeriods].cover[t % kBlockPeriods];
  }
  int final_cover(int item) const {
    return blocks_[(item + 1) * table_.blocks_per_item - 1].cover[kBlockPeriods - 1];
  }
  /// If positive, what the item can spare in `period`; if negative, its worst backlog from then on.
  int least_cover(int item, int period) const { return kernel_.least_cover(table_, item, period); }

  /// The summed cost of the changed items, were the changes made.
  float price(const std::int32_t* periods, const ItemChange* changes, int count) const {
    return kernel_.price(table_, periods, changes, count);
  }

  void sweep(const Sweep& sweep, SweepResult& result) const {
    kernel_.sweep(table_, sweep, result);
  }

  void allocate(int item, int period, int amount) {
    kernel_.allocate(table_, item, period, amount);
  }
  void reprice(int item);

  /// Sets what a never-late item pays for being one period's demand late for one period.
  void set_late_penalty(int item, double penalty);
  /// Sets what each unit that is never made saves, beyond the item's cheapest unit cost.
  void set_unmade_saving(int item, float saving);

 private:
  Block& block(int item, int period) {
    return blocks_[item * table_.blocks_per_item + period / kBlockPeriods];
  }

  const ScaledPlant& plant_;
  Kernel kernel_;
  std::vector<Block> blocks_;
  std::vector<std::int32_t> late_surcharge_;
  StockTable table_{};
  std::vector<float> costs_;
  std::vector<int> overdue_;
  double total_ = 0;
  int overdue_count_ = 0;
};

}  // namespace flexlot::search
