// The pricing problems of a Lagrangian: one item's cheapest plan in one case of its cell.
//
// A plain item's plan comes from the LotRouter, until the branch is made exact. Any other's comes
// from the PositionPlanner. Pricers of different items can run side by side.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "bound/branch.hpp"
#include "bound/link_sets.hpp"
#include "bound/lot_router.hpp"
#include "bound/own_limits.hpp"
#include "bound/setup_limits.hpp"
#include "bound/shared_limits.hpp"

namespace flexlot::bound {

/// The costs are at the prices.
struct PricingTask {
  int item = 0;
  int state = 0;
  bool is_done = false;
  double cost = 0;
  double bound = 0;
  /// It does not yet use the limits of its own case, or the cuts.
  std::optional<ItemPlan> plan;
  std::vector<RoutedLot> lots;
};

struct PricingRound {
  /// With none, it proves nothing of the items that are not plain.
  double effort = 0;
  /// If not, it leaves out the cases that sleep.
  bool is_whole = true;
  /// If so, a plain item prices only its shortlist and some other links, which this number chooses.
  std::optional<std::int64_t> sample;
  std::vector<PricingTask> tasks;
};

class ItemPricer {
 public:
  /// All four must outlive it. `steep` is above the cost of the plant's best plan.
  ItemPricer(const Instance& instance, const SharedLimits& limits, const OwnLimits& own_limits,
             const SetupLimits& setups, double steep);
  ItemPricer(const ItemPricer&) = delete;
  ItemPricer& operator=(const ItemPricer&) = delete;

  /// Carries out, for a moment, the round's open tasks of the items that leave `lane` when divided
  /// by `lanes`. Of the branch, it changes only what those items remember.
  void price(PricingRound& round, int lane, int lanes, Branch& branch, const Deadline& deadline);

  /// So far, in units of about a second.
  double work() const;

 private:
  PricedPlan route_item(int item, CellCase& state, const Branch& branch);
  PricedPlan plan_item(int item, CellCase& state, const Branch& branch, double effort);
  void carry_out(PricingTask& task, const PricingRound& round, Branch& branch);

  const Instance& instance_;
  const SharedLimits& limits_;
  const OwnLimits& own_limits_;
  const SetupLimits& setups_;
  double steep_;
  Stages stages_;
  // For each item, once it is needed. Only a plain one has a router.
  std::vector<std::optional<LotRouter>> routers_;
  std::vector<std::optional<LinkSets>> link_sets_;
  ItemOffers offers_;
  std::int64_t tasks_done_ = 0;
  std::int64_t offers_made_ = 0;
};

}  // namespace flexlot::bound
