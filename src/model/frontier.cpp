#include "flexlot/frontier.hpp"

#include <algorithm>

#include "model/budget.hpp"

namespace flexlot {

const FrontierPoint* Frontier::baseline() const {
  const auto first = std::ranges::find_if(points, &Plan::is_valid, &FrontierPoint::plan);
  return first == points.end() ? nullptr : &*first;
}

double Frontier::possible_saving() const {
  if (baseline() == nullptr) return 0;
  const double most = baseline()->plan.cost();
  double least = most;
  const auto consider = [&](const Plan& plan) {
    if (plan.is_valid()) least = std::min(least, plan.cost());
  };
  for (const FrontierPoint& point : points) consider(point.plan);
  for (const DesignPoint& design : designs) consider(design.plan);
  return most - least > kOptimalGap * most ? most - least : 0;
}

const FrontierPoint* Frontier::reaching(double share) const {
  if (baseline() == nullptr) return nullptr;
  const double enough = baseline()->plan.cost() * (1 + 1e-12) - share * possible_saving();
  const auto first = std::ranges::find_if(points, [&](const FrontierPoint& point) {
    return point.plan.is_valid() && point.plan.cost() <= enough;
  });
  return first == points.end() ? nullptr : &*first;
}

const FrontierPoint* Frontier::decision(double budget) const {
  if (baseline() == nullptr) return nullptr;
  // Of points with one plan, that of the nearest budget has the bound that fits.
  const FrontierPoint* best = nullptr;
  for (const FrontierPoint& point : points) {
    if (!point.plan.is_valid() || point.spent > spending_limit(budget)) continue;
    if (best == nullptr || best->budget < budget || point.plan.cost() < best->plan.cost()) {
      best = &point;
    }
  }
  if (best != nullptr && budget > 0) return best;
  return reaching(0.9) != nullptr ? reaching(0.9) : &points.back();
}

}  // namespace flexlot
