// One item's cheapest plan by the PositionPlanner, when each link has a price and is bought whole.
//
// A proof is a best-first branch and bound over the links. Any set between some links that are
// taken and some that are open costs at least the plan on them all, and the prices of those taken.
// Between proofs, it only plans again on the sets that have lately been best, and on one neighbour.
#pragma once

#include <cstdint>
#include <vector>

#include "bound/offer.hpp"
#include "bound/position_planner.hpp"

namespace flexlot::bound {

class LinkSets {
 public:
  /// With no plan, the item costs `steep`.
  LinkSets(PositionPlanner planner, double steep);

  /// Its bound is 0.
  PricedPlan improve(const ItemOffers& offers, double budget);
  /// Whether the next call of improve() may plan on the candidate.
  bool may_try(int link, const ItemOffers& offers) const;
  /// After `effort` knots for each link-period, it settles for a lower bound.
  PricedPlan prove(const ItemOffers& offers, double budget, double effort);

 private:
  struct Known {
    /// The candidates in it, rising.
    std::vector<int> bought;
    Band band;
    /// The step at which it was last the best.
    int best_at = 0;
  };

  class Proof;

  void try_set(const ItemOffers& offers, Known set, PricedPlan& best, Known& best_set);
  std::vector<int> neighbour(const ItemOffers& offers);
  void forget_decided(const ItemOffers& offers);
  void remember(Known set);

  PositionPlanner planner_;
  double steep_;
  /// The last to have been best comes first.
  std::vector<Known> known_;
  int steps_ = 0;
  int turn_ = 0;
};

}  // namespace flexlot::bound
