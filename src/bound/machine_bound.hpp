// The machine bound, for any plant.
//
// Put a price on the budget, on each machine-period's time, and on each lot's size over the largest
// that its machine could make. A valid plan pays at most what the budget and the capacities are
// worth at those prices. So its cost is at least the sum of each item's cheapest plan at those
// prices, less that worth. This holds for any prices that are not negative.
//
// Each item buys its links whole, so a sliver of a link cannot pay for a sliver of every setup, as
// it does in the linear relaxation. The bound does not see how lots fit together in a
// machine-period, so it is weak where a lot fills most of one.
#pragma once

#include <vector>

#include "bound/plan_mix.hpp"
#include "bound/prover.hpp"
#include "bound/shared_limits.hpp"

namespace flexlot::bound {

class MachineBound : public Prover {
 public:
  /// The instance must outlive the bound. `steep` is above the cost of any plan.
  MachineBound(const Instance& instance, double steep);

  void step(const Deadline& deadline) override;

 private:
  double stiffness() const;
  std::int64_t arcs() const;

  const Instance& instance_;
  double fixed_cost_;
  double least_cost_;
  double least_stake_;
  /// The bound after each step.
  std::vector<double> history_;
  SharedLimits limits_;
  std::vector<LotRouter> routers_;
  PlanMix mix_;
  ItemOffers offers_;
};

}  // namespace flexlot::bound
