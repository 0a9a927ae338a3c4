// The conflict cuts that a branch prices. In its mix they follow the shared limits.
#pragma once

#include <vector>

#include "bound/conflict_cuts.hpp"
#include "bound/offer.hpp"
#include "bound/plan_mix.hpp"
#include "bound/shared_limits.hpp"

namespace flexlot::bound {

class PricedCuts {
 public:
  /// Both must outlive the cuts. No item may be planned as a plain one.
  PricedCuts(const Instance& instance, const SharedLimits& limits);

  /// Drops the cuts that have no price, and adds those that the mix breaks.
  void renew(PlanMix& mix);
  /// Adds their prices to the item's offers.
  void price(int item, const PlanMix& mix, ItemOffers& result) const;
  /// Adds what a plan's lots count, which follows from the time that it uses.
  void add_uses(int item, std::vector<Use>& uses) const;

 private:
  std::span<const ConflictCut> cuts_on(int limit) const;
  int limit_of(const ConflictCut& cut) const {
    return limits_->count() + static_cast<int>(&cut - cuts_.data());
  }

  const Instance* instance_;
  const SharedLimits* limits_;
  /// By rising capacity limit.
  std::vector<ConflictCut> cuts_;
  /// For each capacity limit and one more, where its cuts begin. Empty at first.
  std::vector<int> first_cut_;
};

}  // namespace flexlot::bound
