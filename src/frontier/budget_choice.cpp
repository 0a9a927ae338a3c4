#include "frontier/budget_choice.hpp"

#include <algorithm>
#include <cmath>

#include "model/budget.hpp"
#include "model/deadline.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

constexpr std::size_t kMostSums = 2000;
// Passing 90% or 99% counts as much as this share of the whole saving.
constexpr double kMilestoneWeight = 0.2;

bool is_same_budget(double low, double high) { return high <= spending_limit(low); }

std::vector<double> sums_of(const std::vector<double>& prices) {
  std::vector<double> sums = {0};
  for (const double price : prices) {
    const std::ptrdiff_t known = std::ssize(sums);
    for (std::ptrdiff_t k = 0; k < known; ++k) sums.push_back(sums[k] + price);
    std::inplace_merge(sums.begin(), sums.begin() + known, sums.end());
    sums.erase(std::unique(sums.begin(), sums.end(), is_same_budget), sums.end());
    if (sums.size() > kMostSums) return {};
  }
  return sums;
}

}  // namespace

double rounded_budget(double sum) { return rounded_to_digits(sum, 12); }

BudgetChoice::BudgetChoice(const Instance& instance) {
  std::vector<double> prices;
  for (const Link& link : instance.links) {
    if (link.price() > 0) prices.push_back(link.price());
    whole_price_ += link.price();
  }
  if (!prices.empty()) least_price_ = std::ranges::min(prices);
  sums_ = sums_of(prices);
}

std::optional<double> BudgetChoice::between(double low, double high) const {
  const auto is_inside = [&](double budget) {
    return !is_same_budget(low, budget) && !is_same_budget(budget, high) && budget >= least_price_;
  };
  // The first links save the most, so the middle is taken on a scale that stretches them.
  const double middle = std::max(std::pow((std::sqrt(low) + std::sqrt(high)) / 2, 2), least_price_);
  std::optional<double> nearest;
  for (const double sum : sums_) {
    if (is_inside(sum) && (!nearest || std::abs(sum - middle) < std::abs(*nearest - middle))) {
      nearest = sum;
    }
  }
  if (!sums_.empty()) return nearest ? std::optional(rounded_budget(*nearest)) : std::nullopt;
  // Among so many sums, a round number is as good as any. But no link fits into half a link.
  const double round = middle < 10 * least_price_
                           ? rounded_budget(least_price_ * std::round(middle / least_price_))
                           : rounded_to_digits(middle, 2);
  return is_inside(round) ? std::optional(round) : std::nullopt;
}

std::optional<double> BudgetChoice::next(const std::set<double>& tried,
                                         const PlanPool& pool) const {
  const Plan* const cheapest = pool.best_within(kUnlimited);
  if (cheapest == nullptr) return std::nullopt;
  std::set<double> ends(tried.begin(), tried.lower_bound(pool.top()));
  ends.insert(pool.top());
  const auto has_plan = [&](double budget) { return pool.best_within(budget) != nullptr; };
  const double saving =
      pool.best_within(*std::ranges::find_if(ends, has_plan))->cost() - cheapest->cost();
  // The share of the saving that is still to be had.
  const auto missing = [&](double budget) {
    if (!has_plan(budget)) return 2.0;
    return saving > 0 ? (pool.best_within(budget)->cost() - cheapest->cost()) / saving : 0;
  };

  std::optional<double> best;
  double most = 0;
  for (auto low = ends.begin(), high = std::next(low); high != ends.end(); low = high++) {
    double height = missing(*low) - missing(*high);
    for (const double milestone : {0.1, 0.01}) {
      if (missing(*low) > milestone && missing(*high) <= milestone) height += kMilestoneWeight;
    }
    const double hidden = height * (std::sqrt(*high) - std::sqrt(*low));
    if (const std::optional<double> budget = between(*low, *high); budget && hidden > most) {
      best = budget;
      most = hidden;
    }
  }
  return best;
}

}  // namespace flexlot
