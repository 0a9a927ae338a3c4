// The cuts that a branch prices. In its mix they follow the fixed limits: first the conflict cuts,
// and then the subtour cuts. Each case of a split cell has conflict cuts of its own as well.
#pragma once

#include <vector>

#include "bound/conflict_cuts.hpp"
#include "bound/offer.hpp"
#include "bound/plan_mix.hpp"
#include "bound/setup_limits.hpp"
#include "bound/shared_limits.hpp"
#include "bound/subtour_cuts.hpp"

namespace flexlot::bound {

class PricedCuts {
 public:
  /// All three must outlive the cuts.
  PricedCuts(const Instance& instance, const SharedLimits& limits, const SetupLimits& setups);

  /// Drops the cuts that have no price, and adds those that the mix breaks. For conflict cuts, no
  /// item may be planned by the LotRouter.
  void renew(PlanMix& mix, bool seeks_conflicts);
  /// Adds the conflict cuts' prices to the item's offers and roles.
  void price(int item, const CellCase& state, const PlanMix& mix, ItemOffers& result) const;
  /// Adds what a plan's lots count, which follows from the time that it uses and from its visits.
  void add_uses(int item, const CellCase& state, ItemPlan& plan) const;
  /// The share of the mix's machine-periods with lots in which it breaks a conflict cut.
  double share_in_conflict(const PlanMix& mix) const;

  std::span<const SubtourCut> subtours_on(int machine, int period) const {
    return subtours_.on(limits_->capacity_limit(machine, period));
  }
  /// For each 1 that a role counts.
  double price_of(const SubtourCut& cut, const PlanMix& mix) const;

 private:
  template <typename Cut>
  struct List {
    /// By rising capacity limit.
    std::vector<Cut> cuts;
    /// For each capacity limit and one more, where its cuts begin. Empty at first.
    std::vector<int> first;

    std::span<const Cut> on(int limit) const {
      if (limit + 1 >= std::ssize(first)) return {};
      return {cuts.data() + first[limit], cuts.data() + first[limit + 1]};
    }
  };

  int limit_of(const ConflictCut& cut) const {
    return setups_->count() + static_cast<int>(&cut - conflicts_.cuts.data());
  }
  int limit_of(const SubtourCut& cut) const {
    return setups_->count() + static_cast<int>(conflicts_.cuts.size()) +
           static_cast<int>(&cut - subtours_.cuts.data());
  }

  /// With the capacity limit of each of the plan's lots, and its share of the machine's time.
  template <typename OnLot>
  void for_each_length(const ItemPlan& plan, OnLot on_lot) const;
  /// The same for the machines of the plan's case, if that has limits on their time.
  template <typename OnLot>
  void for_each_own_length(const CellCase& state, const ItemPlan& plan, OnLot on_lot) const;
  /// For each capacity limit, as shares of the weight that shares the machine.
  std::vector<std::vector<WeightedLot>> shared_lots(const PlanMix& mix) const;
  void add_shared_uses(int item, ItemPlan& plan) const;
  void add_own_uses(int item, const CellCase& state, ItemPlan& plan) const;
  void renew_shared(PlanMix& mix, bool seeks_conflicts);
  void renew_own(int cell, CellCase& state) const;
  /// A case without guests takes all of the shared cuts on its machines.
  void take_shared_cuts(CellCase& state) const;
  /// `broken` gives a capacity limit's new cuts.
  template <typename Cut, typename Broken>
  List<Cut> renewed(const List<Cut>& old, const PlanMix& mix, Broken broken, double limit,
                    std::vector<PlanMix::Successor>& successors) const;

  const Instance* instance_;
  const SharedLimits* limits_;
  const SetupLimits* setups_;
  List<ConflictCut> conflicts_;
  List<SubtourCut> subtours_;
};

}  // namespace flexlot::bound
