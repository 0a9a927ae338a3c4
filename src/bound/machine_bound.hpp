// The machine bound, for any plant: Lagrangian relaxation of the limits that items share.
//
// Put a price on the budget, on each machine-period's time, on each period's storage, and on each
// plain lot's size over the largest that its machine could make. A valid plan pays at most what
// those limits are worth at the prices, with the overtime that is cheaper than its price. So its
// cost is at least the sum of each item's cheapest plan at those prices, less that worth. This
// holds for any prices that are not negative.
//
// A plain item's plan comes from the LotRouter. Any other's comes from the PositionPlanner, whose
// proofs are dear. So most steps only look for plans to move the prices with, and prove nothing.
//
// Each item buys its links whole, so a sliver of a link cannot pay for a sliver of every setup, as
// it does in the linear relaxation. The bound does not see how lots fit together in a
// machine-period, so it is weak where a lot fills most of one.
#pragma once

#include <variant>
#include <vector>

#include "bound/link_sets.hpp"
#include "bound/lot_router.hpp"
#include "bound/plan_mix.hpp"
#include "bound/prover.hpp"
#include "bound/shared_limits.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::bound {

class MachineBound : public Prover {
 public:
  static constexpr LotRules kSupported =
      kStockCostRules.with({LotRule::kMinLot, LotRule::kLotMultiple, LotRule::kReceipts,
                            LotRule::kStorage, LotRule::kOvertime});

  /// The prepared plant must outlive the bound. `steep` is above the cost of its best plan.
  MachineBound(const Instance& instance, double steep);
  MachineBound(const MachineBound&) = delete;
  MachineBound& operator=(const MachineBound&) = delete;

  void step(const Deadline& deadline) override;

 private:
  double stiffness() const;
  double work_done() const;
  PricedPlan plan_item(int item, bool is_proof, const Deadline& deadline);

  const Instance& instance_;
  double least_cost_;
  double least_stake_;
  /// The bound after each step.
  std::vector<double> history_;
  SharedLimits limits_;
  Stages stages_;
  std::vector<std::variant<LotRouter, LinkSets>> planners_;
  PlanMix mix_;
  ItemOffers offers_;
  /// The work at which the next step is a proof.
  double next_proof_ = 0;
};

}  // namespace flexlot::bound
