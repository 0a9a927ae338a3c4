// An item's stock cost as the search sees it: measured from the stock that the item wants.
#pragma once

#include <vector>

#include "flexlot/instance.hpp"
#include "model/stock_cost.hpp"

namespace flexlot::search {

class StockCurve {
 public:
  /// The rate changes by `change` at this position.
  struct Kink {
    double position;
    double change;
  };

  /// One period's cost, by position. Only the kinks that a plan can reach are listed.
  struct Shape {
    double at_zero = 0;
    double rate_below = 0;
    double rate_above = 0;
    std::vector<Kink> below;
    std::vector<Kink> above;
  };

  StockCurve(const Item& item, int periods);

  const StockCost& cost() const { return cost_; }

  /// For each period, what must have been made by its end to reach every target so far, as far as
  /// the walls allow. It never falls. Making more only adds cost.
  const std::vector<double>& wanted() const { return wanted_; }
  /// The stock after a period if just that is made, which is position 0.
  double offset(int t) const { return wanted_[t] - uncovered_[t]; }

  /// Whether the stock may not fall below zero.
  bool has_floor(int t) const;

  /// Overwrites `shape`, and reuses its memory.
  void describe(int t, Shape& shape) const;

 private:
  StockCost cost_;
  std::vector<double> uncovered_;
  std::vector<double> wanted_;
};

}  // namespace flexlot::search
