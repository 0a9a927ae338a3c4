// The sets of links that have been tried with real plans, and what is known of each.
#pragma once

#include <compare>
#include <functional>
#include <map>
#include <vector>

#include "hedge/recourse.hpp"

namespace flexlot::hedging {

/// For first plans, once the time is over or the user has said stop.
inline constexpr double kGraceSeconds = 0.4;

/// Sets are ranked by these, in this order.
struct Score {
  int without_plan = 0;
  /// Over the scenarios that have a plan.
  double expected_cost = 0;

  auto operator<=>(const Score&) const = default;  // NOLINT(modernize-use-nullptr): misfires
};

/// Whether a solve has been tried, whatever came of it.
inline bool was_tried(const Plan& plan) { return plan.is_valid() || !plan.method.empty(); }

class Trials {
 public:
  /// Both must outlive the trials.
  Trials(const Problem& problem, Crew& crew) : problem_(problem), crew_(crew) {}

  /// `listener` is called whenever some plan may have changed, on the thread that changed it.
  void on_news(std::function<void()> listener) { on_news_ = std::move(listener); }

  bool is_watched() const { return static_cast<bool>(on_news_); }

  /// Plans every scenario with each set, with the same effort, and each from its plan so far. If
  /// the time runs out, the last scenarios are left out for all sets alike.
  void plan(const std::vector<LinkSet>& sets, const Allowance& allowance,
            bool wants_bounds = false);
  /// The same, but no set gains from the plans that it has already, unless they stay its cheapest.
  void plan_afresh(const std::vector<LinkSet>& sets, const Allowance& allowance);
  /// A first plan for each scenario that has none, as far as the deadline allows.
  void complete(const LinkSet& set, const Deadline& deadline);
  /// Takes these lots for the set where they are valid and cheaper.
  void offer(const LinkSet& set, const std::vector<std::vector<Lot>>& lots);
  /// For each scenario, a lower bound on its cost with this set.
  void raise_bounds(const LinkSet& set, const std::vector<double>& bounds);

  /// One for each scenario. The set must have been named to one of the above.
  const std::vector<Plan>& plans(const LinkSet& set) const { return plans_.at(set); }
  std::vector<std::vector<Lot>> lots(const LinkSet& set) const;
  Score score(const LinkSet& set) const;
  /// Puts the best first, judged on the scenarios that all of them have been planned for.
  void rank(std::vector<LinkSet>& sets) const;
  /// On its expected cost. Infinite if some scenario is proven to have no plan.
  double bound(const LinkSet& set) const;
  /// Of all sets so far. Null if there is none.
  const LinkSet* best() const;
  /// Of that set, if every scenario has a plan.
  std::optional<double> least_cost() const;

  /// Frees the lots of a set that will not be the best.
  void forget(const LinkSet& set) { plans_.erase(set); }

 private:
  void tell_news() const {
    if (on_news_) on_news_();
  }
  Score score_on(const LinkSet& set, const std::vector<int>& scenarios) const;
  std::vector<Plan>& plans_of(const LinkSet& set);

  const Problem& problem_;
  Crew& crew_;
  std::map<LinkSet, std::vector<Plan>> plans_;
  int turns_ = 0;
  std::function<void()> on_news_;
};

}  // namespace flexlot::hedging
