// Which budgets to try, when the user names none.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "frontier/pool.hpp"

namespace flexlot {

class BudgetChoice {
 public:
  explicit BudgetChoice(const Instance& instance);

  /// Of all candidates.
  double whole_price() const { return whole_price_; }

  /// Halves the stretch between two budgets that hides the most: one that is long and steep, or
  /// where the saving passes 90% or 99%. Nothing if no stretch has anything left to hide.
  std::optional<double> next(const std::set<double>& tried, const PlanPool& pool) const;

 private:
  std::optional<double> between(double low, double high) const;

  double whole_price_ = 0;
  double least_price_ = 0;
  /// What sets of links can cost, ascending. Empty if that is too many different sums.
  std::vector<double> sums_;
};

/// Without the last digits that adding decimals leaves: 0.3 for 0.1 + 0.2.
double rounded_budget(double sum);

}  // namespace flexlot
