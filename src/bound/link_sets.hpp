// One item's cheapest plan by the PositionPlanner, when each link has a price and is bought whole.
//
// A proof is a best-first branch and bound over the links. Any set between some links that are
// taken and some that are open costs at least the plan on them all, and the prices of those taken.
// Between proofs, it only plans again on the sets that have lately been best, and on one neighbour.
//
// An item without rules has a quick relaxation too, the LotRouter, which rules out most sets.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "bound/lot_router.hpp"
#include "bound/offer.hpp"
#include "bound/position_planner.hpp"

namespace flexlot::bound {

/// What one item's planning has learned, for the next time at like prices.
struct KnownSets {
  struct Set {
    /// The candidates in it, rising.
    std::vector<int> bought;
    Band band;
    /// The step at which it was last the best.
    int best_at = 0;
  };

  /// The last to have been best comes first.
  std::vector<Set> sets;
  int steps = 0;
  int turn = 0;

  /// Whether the next call of LinkSets::improve() without a router may plan on the candidate.
  bool may_try(int link, const ItemOffers& offers) const;
};

class LinkSets {
 public:
  /// With no plan, the item costs `steep`.
  LinkSets(PositionPlanner planner, std::optional<LotRouter> router, double steep);

  /// Its bound is 0.
  PricedPlan improve(const ItemOffers& offers, double budget, KnownSets& known);
  /// After `effort` knots for each link-period, it settles for a lower bound.
  PricedPlan prove(const ItemOffers& offers, double budget, double effort, KnownSets& known);

  std::int64_t arcs() const { return router_ ? router_->arcs() : 0; }

 private:
  using Known = KnownSets::Set;

  class Proof;

  void straighten(const ItemOffers& offers);
  /// Whether the router allows that the set, with its prices, costs less.
  bool may_beat(const ItemOffers& offers, const std::vector<int>& bought, double cost) const;
  void try_set(const ItemOffers& offers, Known set, PricedPlan& best, Known& best_set);

  PositionPlanner planner_;
  std::optional<LotRouter> router_;
  double steep_;
  /// For the router: offers without bends, and nowhere above the true ones.
  std::vector<Offer> straight_;
};

}  // namespace flexlot::bound
