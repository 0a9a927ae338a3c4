// All that is known of a plant at any budget. A plan serves every budget that pays for it, and a
// proof holds at every budget below its own.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "flexlot/frontier.hpp"

namespace flexlot {

class PlanPool {
 public:
  /// The instance must outlive the pool.
  explicit PlanPool(const Instance& instance) : instance_(instance) {}

  /// Keeps a valid plan unless another is no dearer and spends no more.
  void add_plan(const Plan& plan);
  /// Keeps what the plan proves for this budget: a bound, or that there is no plan.
  void add_proof(double budget, const Plan& plan);

  /// The cheapest that the budget pays for, or null. The pointers last until the next add_plan().
  const Plan* best_within(double budget) const;
  /// The plan that takes the least above the budget, or null.
  const Plan* next_above(double budget) const;
  /// What the cheapest of all plans spends.
  double top() const;
  std::optional<double> bound_at(double budget) const;
  /// Whether its plan is proven optimal, or it is proven to have none.
  bool is_settled(double budget) const;

  FrontierPoint point_at(double budget) const;

 private:
  const std::string* infeasible_at(double budget) const;

  const Instance& instance_;
  // By what they spend, and so by falling cost.
  std::map<double, Plan> plans_;
  std::map<double, double> bounds_;
  std::map<double, std::string> infeasible_;
};

}  // namespace flexlot
