#include "frontier/findings.hpp"

#include <algorithm>
#include <cassert>

#include "frontier/budget_choice.hpp"
#include "frontier/designs.hpp"
#include "model/deadline.hpp"

namespace flexlot {
namespace {

std::vector<FrontierPoint> points_at(const PlanPool& pool, const std::set<double>& budgets) {
  std::vector<FrontierPoint> points;
  points.reserve(budgets.size());
  for (const double budget : budgets) points.push_back(pool.point_at(budget));
  return points;
}

}  // namespace

Frontier findings_of(const PlanPool& pool, const std::set<double>& budgets,
                     std::vector<DesignPoint> designs) {
  return {points_at(pool, budgets), std::move(designs)};
}

void take_findings(const Frontier& findings, PlanPool& pool, std::vector<DesignPoint>& designs) {
  for (const FrontierPoint& point : findings.points) {
    pool.add_plan(point.plan);
    pool.add_proof(&point == &findings.points.back() ? kUnlimited : point.budget, point.plan);
  }
  assert(findings.designs.size() == designs.size());
  for (std::size_t k = 0; k < designs.size(); ++k) {
    const Plan& found = findings.designs[k].plan;
    Plan& own = designs[k].plan;
    const std::optional<double> bound = std::max(own.design_bound, found.design_bound);
    const bool was_solved = !found.method.empty();
    if (own.is_valid() ? found.is_valid() && found.cost() < own.cost() : was_solved) own = found;
    own.design_bound = bound;
    pool.add_plan(own);
  }
}

Frontier finished_frontier(const Instance& instance, const PlanPool& pool, std::set<double> budgets,
                           std::vector<DesignPoint> designs, bool were_chosen) {
  Frontier result{.designs = std::move(designs)};
  for (DesignPoint& design : result.designs) finish_design(instance, pool, design);
  if (were_chosen) {
    const double top = rounded_budget(pool.top());
    budgets.erase(budgets.upper_bound(top), budgets.end());
    budgets.insert(top);
    result.points = points_at(pool, budgets);
    for (const double share : {0.9, 0.99}) {
      const FrontierPoint* const point = result.reaching(share);
      if (point != nullptr) budgets.insert(rounded_budget(point->spent));
    }
  }
  result.points = points_at(pool, budgets);
  return result;
}

}  // namespace flexlot
