// The part of the scaled plant that only a plant with rules of lots and stock has.
#pragma once

#include <span>
#include <vector>

#include "search/kernel.hpp"
#include "search/stock_curve.hpp"

namespace flexlot::search {

class ScaledPlant;

class ScaledRules {
 public:
  /// `plant` has all else. `cheapest` is each item's unit cost that is folded into its rates.
  ScaledRules(const Instance& instance, const ScaledPlant& plant,
              std::span<const StockCurve> curves, std::span<const std::vector<double>> cheapest);
  ScaledRules(const ScaledRules&) = delete;
  ScaledRules& operator=(const ScaledRules&) = delete;

  int offset(int item, int period) const {
    return block(item, period).offset[period % kBlockPeriods];
  }
  int ceiling(int item, int period) const {
    return block(item, period).ceiling[period % kBlockPeriods];
  }
  /// The rows of a link's terms, from `first_period` on.
  LaneTerms lane_terms(int link, int first_period) const {
    const int first = first_rows_[link].first + (first_period & first_rows_[link].period_mask);
    return {&setup_time_[first],
            &ticks_per_unit_[first],
            &setup_cost_[first],
            &premium_[first],
            0,
            0,
            0};
  }

  /// With no penalty yet.
  std::vector<ItemRules> items;
  /// [item * periods + period]: for each sale that is lost by then.
  std::vector<float> lost_rate;
  /// By period, in the store's unit, and by item for each of its units. Empty without a store.
  std::vector<double> storage;
  std::vector<double> space;
  /// [machine * periods + period], with kBlockPeriods more that may be read. In ticks.
  std::vector<int> overtime;
  std::vector<float> overtime_rate;
  bool has_overtime = false;

 private:
  struct FirstRow {
    int first;
    int period_mask;
  };

  const RuleBlock& block(int item, int period) const {
    return items[item].blocks[period / kBlockPeriods];
  }
  void add_limits(const ScaledPlant& plant, int item, const StockCurve& curve);
  int add_kinks(const ScaledPlant& plant, int item, const StockCurve& curve);
  void add_store(const Instance& instance, const ScaledPlant& plant,
                 std::span<const StockCurve> curves);
  void add_overtime(const Instance& instance, const ScaledPlant& plant);
  void add_term_rows(const ScaledPlant& plant);

  std::vector<RuleBlock> blocks_;
  std::vector<KinkBlock> kinks_;
  std::vector<FirstRow> first_rows_;
  std::vector<float> setup_time_;
  std::vector<float> ticks_per_unit_;
  std::vector<float> setup_cost_;
  std::vector<float> premium_;
};

}  // namespace flexlot::search
