// Lagrangian relaxation of the limits that items share, for the plans of one branch.
//
// Put a price on the budget, on each machine-period's time, on each period's storage, and on each
// plain lot's size over the largest that its machine could make. A valid plan pays at most what
// those limits are worth at the prices, with the overtime that is cheaper than its price. So its
// cost is at least the sum of each item's cheapest plan at those prices, less that worth. This
// holds for any prices that are not negative.
//
// Each item buys its links whole, so a sliver of a link cannot pay for a sliver of every setup, as
// it does in the linear relaxation. Only conflict cuts show it how lots fit together in a
// machine-period.
//
// The PositionPlanner's proofs are dear. So most rounds only look for plans to move the prices
// with, and prove nothing.
//
// Where a cell is split into cases, each has prices of its own on top of the shared ones, and the
// cell counts with its cheapest case.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "bound/branch.hpp"
#include "bound/disjunctions.hpp"
#include "bound/item_pricer.hpp"

namespace flexlot::bound {

enum class RoundEnd : std::uint8_t { kNotYet, kPricesMoved, kProven };

/// No plan costs less than `cost`, once it has also paid these prices for the links that it buys.
struct PricedProof {
  double cost = 0;
  /// One for each link, or none.
  std::vector<double> prices;
};

/// As many of these as a Lagrangian of this plant uses.
int useful_threads(const Instance& instance, int threads);

class Lagrangian {
 public:
  /// The prepared plant must outlive it. `steep` is above the cost of the plant's best plan. On a
  /// large plant, the threads share the items.
  Lagrangian(const Instance& instance, double steep, int threads,
             LinkPrices link_prices = LinkPrices::kByBudget);
  Lagrangian(const Lagrangian&) = delete;
  Lagrangian& operator=(const Lagrangian&) = delete;

  Branch root() const;
  /// Plans all of the branch's items exactly from now on, and prices conflict cuts. Its rounds then
  /// take ten times as long.
  void make_exact(Branch& branch);
  const SharedLimits& limits() const { return limits_; }
  const Disjunctions& disjunctions() const { return disjunctions_; }

  /// A round plans each item at the branch's prices, and then moves them. A step is as much of a
  /// round as takes a moment. Until the round ends, each step must be on the same branch.
  RoundEnd step(Branch& branch, const Deadline& deadline);
  /// Of the last round that proved. Where links have prices of their own, this is what holds, and a
  /// branch's bound is only a guide.
  const PricedProof& last_proof() const { return last_proof_; }
  void abandon_round() { round_ = {}; }

  /// So far, in units of about a second.
  double work() const;

 private:
  /// For each cell and case.
  using Values = std::vector<std::vector<double>>;

  using Task = PricingTask;

  struct Round : PricingRound {
    double work_before = 0;
    double seconds = 0;
  };

  bool are_all_routed(const Branch& branch) const {
    return plain_items_ == instance_.item_count() && !branch.is_exact;
  }
  double stiffness(double proven) const;
  void begin_round(const Branch& branch);
  /// Returns whether it has planned the last.
  bool plan_items(Branch& branch, const Deadline& deadline);
  void complete_plan(Task& task, CellCase& state, const Branch& branch) const;
  /// The sum of each case's tasks' `value`, less what its own limits are worth.
  Values values_of_cases(const PlanMix& mix, double Task::*value) const;
  void sift_cases(Branch& branch, const Values& bounds, const Values& costs) const;
  bool is_proof_due(const Branch& branch, double estimate, const Deadline& deadline) const;
  void note_proof(const Branch& branch, double estimate, double bound, const Deadline& deadline);
  void keep_proof(const PlanMix& mix, double bound);
  void move_prices(Branch& branch, const Deadline& deadline);

  const Instance& instance_;
  bool keeps_setups_;
  double least_cost_;
  double least_stake_;
  /// At no prices.
  std::optional<double> first_bound_;
  SharedLimits limits_;
  OwnLimits own_limits_;
  SetupLimits setups_;
  Disjunctions disjunctions_;
  std::deque<ItemPricer> pricers_;
  int plain_items_ = 0;
  Round round_;
  PricedProof last_proof_;
  std::int64_t rounds_ = 0;
  std::int64_t uses_visited_ = 0;
  /// The last proof's effort, its length, and the work done by its end.
  double effort_;
  double proof_work_ = 0;
  double proof_seconds_ = 0;
  double work_at_proof_ = 0;
};

}  // namespace flexlot::bound
