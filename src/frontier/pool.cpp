#include "frontier/pool.hpp"

#include <algorithm>

#include "model/budget.hpp"

namespace flexlot {
namespace {

// A link that saves less than this share is only rounding, and must not extend the curve.
constexpr double kLeastSaving = 1e-9;

}  // namespace

void PlanPool::add_plan(const Plan& plan) {
  if (!plan.is_valid()) return;
  const double spent = spent_on(instance_, plan.new_links);
  const auto is_no_dearer = [](const Plan& a, const Plan& b) {
    return a.cost() <= b.cost() * (1 + kLeastSaving);
  };
  if (const Plan* rival = best_within(spent); rival != nullptr && is_no_dearer(*rival, plan))
    return;
  std::erase_if(plans_, [&](const auto& entry) {
    return spending_limit(entry.first) >= spent && is_no_dearer(plan, entry.second);
  });
  plans_[spent] = {.status = Status::kFeasible,
                   .costs = plan.costs,
                   .new_links = plan.new_links,
                   .lots = plan.lots,
                   .method = plan.method,
                   .seed = plan.seed,
                   .seconds = plan.seconds,
                   .moves = plan.moves};
}

void PlanPool::add_proof(double budget, const Plan& plan) {
  if (plan.status == Status::kInfeasible) infeasible_[budget] = plan.reason;
  if (plan.lower_bound) bounds_[budget] = std::max(bounds_[budget], *plan.lower_bound);
}

const Plan* PlanPool::best_within(double budget) const {
  const auto above = plans_.upper_bound(spending_limit(budget));
  return above == plans_.begin() ? nullptr : &std::prev(above)->second;
}

const Plan* PlanPool::next_above(double budget) const {
  const auto above = plans_.upper_bound(spending_limit(budget));
  return above == plans_.end() ? nullptr : &above->second;
}

double PlanPool::top() const { return plans_.empty() ? 0 : plans_.rbegin()->first; }

std::optional<double> PlanPool::bound_at(double budget) const {
  std::optional<double> best;
  for (const auto& [proven_at, bound] : bounds_) {
    if (spending_limit(proven_at) < budget) continue;
    // A bound that a checked plan contradicts is false, and so is no bound at a lower budget
    // either.
    const Plan* const plan = best_within(proven_at);
    if (plan == nullptr || bound <= plan->cost() * (1 + kOptimalGap))
      best = std::max(best, {bound});
  }
  return best;
}

const std::string* PlanPool::infeasible_at(double budget) const {
  const auto proof = infeasible_.lower_bound(budget);
  return proof == infeasible_.end() || best_within(proof->first) != nullptr ? nullptr
                                                                            : &proof->second;
}

bool PlanPool::is_settled(double budget) const {
  const Plan* const plan = best_within(budget);
  if (plan == nullptr) return infeasible_at(budget) != nullptr;
  return bound_at(budget) >= plan->cost() * (1 - kOptimalGap);
}

FrontierPoint PlanPool::point_at(double budget) const {
  FrontierPoint point{budget};
  Plan& plan = point.plan;
  if (const Plan* best = best_within(budget)) {
    plan = *best;
    point.spent = spent_on(instance_, plan.new_links);
    if (const auto bound = bound_at(budget)) plan.lower_bound = std::min(*bound, plan.cost());
    if (is_settled(budget)) plan.status = Status::kOptimal;
  } else if (const std::string* reason = infeasible_at(budget)) {
    plan = {.status = Status::kInfeasible, .reason = *reason, .method = "auto"};
  } else {
    plan = {.lower_bound = bound_at(budget),
            .reason = "No valid plan was found at this budget within the limits. Allow more time.",
            .method = "auto"};
  }
  return point;
}

}  // namespace flexlot
