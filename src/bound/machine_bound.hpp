// The machine bound, for any plant: best-first branch and bound on links, over a Lagrangian.
//
// Prices alone spread the budget over slivers of many links. So once a branch's prices have
// settled, it is split into the plans that buy one such link and those that do not. Every plan is
// in some branch, and the least of their bounds is the plant's.
#pragma once

#include <optional>
#include <vector>

#include "bound/lagrangian.hpp"
#include "bound/prover.hpp"
#include "model/allowance.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::bound {

class MachineBound : public Prover {
 public:
  static constexpr LotRules kSupported = kStockCostRules.with(
      {LotRule::kMinLot, LotRule::kLotMultiple, LotRule::kReceipts, LotRule::kStorage,
       LotRule::kOvertime, LotRule::kFirmLots, LotRule::kKeptSetups, LotRule::kChangeovers});

  /// The prepared plant must outlive the bound. `steep` is above the cost of its best plan.
  MachineBound(const Instance& instance, double steep);

  /// Whether each item's plans are small enough to be held.
  static bool fits(const Instance& instance);

  void step(const Deadline& deadline) override;

  /// Candidates within the budget, from a dive below the lowest branch.
  std::vector<int> promising_links(const Allowance& allowance);

  /// Unless it has branched already or has barely begun, it keeps to one branch from now on.
  void forgo_branching();

  int branch_count() const { return static_cast<int>(branches_.size()); }

 private:
  /// The link to split the branch on, once its prices have settled.
  std::optional<int> link_to_decide(const Branch& branch);
  void choose_branch();
  double guess() const;

  const Instance& instance_;
  Lagrangian lagrangian_;
  std::vector<Branch> branches_;
  /// The one that is being worked on.
  int current_ = 0;
  /// The bound after each round.
  std::vector<double> history_;
  int rounds_before_split_ = 0;
  /// Until the first branch has settled, and it is known whether it is worth splitting.
  bool is_root_open_ = true;
};

}  // namespace flexlot::bound
