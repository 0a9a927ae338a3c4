// The machine bound, for any plant: best-first branch and bound on links, over a Lagrangian.
//
// The root goes through stages, each of which begins when the last has settled: quick rounds, in
// which cells are split into cases; exact rounds with conflict cuts; and branching. Every plan is
// in some branch, and the least of their bounds is the plant's.
#pragma once

#include <optional>
#include <vector>

#include "bound/lagrangian.hpp"
#include "bound/prover.hpp"
#include "model/allowance.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::bound {

/// Whether every item is small enough for Lagrangian::make_exact().
bool allows_exact_rounds(const Instance& instance, const SharedLimits& limits);

class MachineBound : public Prover {
 public:
  static constexpr LotRules kSupported = kStockCostRules.with(
      {LotRule::kMinLot, LotRule::kLotMultiple, LotRule::kReceipts, LotRule::kStorage,
       LotRule::kOvertime, LotRule::kFirmLots, LotRule::kKeptSetups, LotRule::kChangeovers});

  /// The prepared plant must outlive the bound. `steep` is above the cost of its best plan.
  MachineBound(const Instance& instance, double steep, int threads = 1);

  /// Whether each item's plans are small enough to be held.
  static bool fits(const Instance& instance);

  void step(const Deadline& deadline) override;
  /// The cost of a plan. Progress is measured against the gap to it.
  void aim_at(double cost) { aim_ = cost; }

  /// Candidates within the budget, from a dive below the lowest branch.
  std::vector<int> promising_links(const Allowance& allowance);
  double work_of_a_dive() const;
  /// Whether its prices have settled once, so that a dive has something to go by.
  bool has_settled_once() const { return has_settled_once_; }

 private:
  double gap_above(double bound) const;
  bool has_settled(const Branch& branch) const;
  bool is_worth_exact_rounds(const Branch& branch) const;
  void branch_on_links();
  void choose_branch();
  double guess() const;

  const Instance& instance_;
  Lagrangian lagrangian_;
  std::vector<Branch> branches_;
  /// The one that is being worked on.
  int current_ = 0;
  double aim_ = kUnlimited;
  /// The least bound of the branches that were given up, because it was above the aim.
  double least_pruned_ = kUnlimited;
  /// The bound after each round.
  std::vector<double> history_;
  /// Lately.
  double work_of_a_round_ = 0;
  double work_at_round_ = 0;
  int rounds_before_branching_ = 0;
  bool has_settled_once_ = false;
  /// Until the root's last stage has settled.
  bool is_root_open_ = true;
};

}  // namespace flexlot::bound
