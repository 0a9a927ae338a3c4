// Lagrangian relaxation of the limits that items share, for the plans of one branch.
//
// Put a price on the budget, on each machine-period's time, on each period's storage, and on each
// plain lot's size over the largest that its machine could make. A valid plan pays at most what
// those limits are worth at the prices, with the overtime that is cheaper than its price. So its
// cost is at least the sum of each item's cheapest plan at those prices, less that worth. This
// holds for any prices that are not negative.
//
// Each item buys its links whole, so a sliver of a link cannot pay for a sliver of every setup, as
// it does in the linear relaxation. The bound does not see how lots fit together in a
// machine-period, so it is weak where a lot fills most of one.
//
// A plain item's plan comes from the LotRouter. Any other's comes from the PositionPlanner, whose
// proofs are dear. So most rounds only look for plans to move the prices with, and prove nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "bound/link_sets.hpp"
#include "bound/lot_router.hpp"
#include "bound/plan_mix.hpp"
#include "bound/priced_cuts.hpp"
#include "bound/setup_limits.hpp"
#include "bound/shared_limits.hpp"

namespace flexlot::bound {

/// The plans that agree with some decisions on links, and the prices found for them.
struct Branch {
  LinkDecisions decisions;
  PricedCuts cuts;
  PlanMix mix;
  /// None of its plans costs less.
  double bound = 0;
  int rounds = 0;
};

enum class RoundEnd : std::uint8_t { kNotYet, kPricesMoved, kProven };

class Lagrangian {
 public:
  /// The prepared plant must outlive it. `steep` is above the cost of the plant's best plan.
  Lagrangian(const Instance& instance, double steep);
  Lagrangian(const Lagrangian&) = delete;
  Lagrangian& operator=(const Lagrangian&) = delete;

  Branch root() const;
  /// The branch with one more link bought or barred. What is left of its budget must pay for it.
  Branch narrowed(Branch branch, int link, LinkDecision decision) const;

  /// A round plans each item at the branch's prices, and then moves them. A step is as much of a
  /// round as takes a moment. Until the round ends, each step must be on the same branch.
  RoundEnd step(Branch& branch, const Deadline& deadline);
  void abandon_round() { round_ = {}; }

  /// So far, in units of about a second.
  double work() const;

 private:
  struct Round {
    /// With none, it proves nothing of the items that are not plain.
    double effort = 0;
    std::vector<ItemPlan> plans;
    /// Of those plans, and the least that any could cost.
    double priced_cost = 0;
    double least_priced_cost = 0;
    double work_before = 0;
    double seconds = 0;
  };

  bool are_all_plain() const { return plain_items_ == instance_.item_count(); }
  double stiffness(double proven) const;
  PricedPlan plan_item(int item, double budget);
  /// Returns whether it has planned the last.
  bool plan_items(const Branch& branch, const Deadline& deadline);
  bool is_proof_due(const Branch& branch, double estimate, const Deadline& deadline) const;
  void note_proof(const Branch& branch, double estimate, double bound, const Deadline& deadline);
  void move_prices(Branch& branch, const Deadline& deadline);

  const Instance& instance_;
  bool keeps_setups_;
  double least_cost_;
  double least_stake_;
  /// At no prices.
  std::optional<double> first_bound_;
  SharedLimits limits_;
  SetupLimits setups_;
  Stages stages_;
  std::vector<std::variant<LotRouter, LinkSets>> planners_;
  int plain_items_ = 0;
  bool has_conflict_cuts_ = false;
  ItemOffers offers_;
  Round round_;
  std::int64_t rounds_ = 0;
  std::int64_t uses_visited_ = 0;
  /// The last proof's effort, its length, and the work done by its end.
  double effort_;
  double proof_work_ = 0;
  double proof_seconds_ = 0;
  double work_at_proof_ = 0;
};

}  // namespace flexlot::bound
