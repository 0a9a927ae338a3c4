// The pooled bound and the packing bound, for plants of like machines.
//
// Give each packing rule a weight, and let every lot pay for its shares. A plan that fits the
// machines pays at most the weighted limits. So its cost is at least the sum of each item's
// cheapest plan at those prices, less the weighted limits. That holds for any weights that are not
// negative.
//
// That is Lagrangian relaxation, with dual feasible functions as its rules. Dantzig-Wolfe column
// generation finds good weights. It begins with the rules that only pool each period's time,
// which give the pooled bound. Then it adds the rules that its mix of plans breaks.
//
// It knows nothing of links, so it is weak where the budget is what holds a plant back.
#pragma once

#include "bound/packing_master.hpp"
#include "bound/prover.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::bound {

enum class Rules : std::uint8_t { kPooled, kPacking };

class PackingBound : public Prover {
 public:
  /// These only forbid plans, and are left out.
  static constexpr LotRules kSupported = {LotRule::kMinLot, LotRule::kLotMultiple,
                                          LotRule::kMaxStock, LotRule::kStorage};

  /// `steep` is above the cost of any plan.
  PackingBound(WholePlant plant, double steep, Rules rules = Rules::kPacking);

  void step(const Deadline& deadline) override;
  /// The best so far.
  const PackingPrices& prices() const { return best_prices_; }

 private:
  double work_done() const;
  /// Returns whether it added any.
  bool add_rules();
  void try_prices(const PackingPrices& prices, bool is_exact, const Deadline& deadline);

  const WholePlant plant_;
  const Rules rules_;
  PackingMaster master_;
  TickPlanner planner_;
  /// The best prices so far, and the bound that they seem to give.
  PackingPrices best_prices_;
  double best_value_ = -kUnlimited;
  double rounding_cost_ = 0;
  bool is_packing_ = false;
  int steps_ = 0;
  int fruitless_steps_ = 0;
};

}  // namespace flexlot::bound
