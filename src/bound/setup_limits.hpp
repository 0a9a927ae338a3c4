// The limits that tie the items' roles together, on machines that keep their setup. In the mix they
// follow the shared limits.
// - For each machine-period: at most one item is carried in, or waited for.
// - For each link-period of a routed machine: no more items are entered from it than it has exits.
//   On any other machine, all links share one such limit.
// - For each link-period whose item does not track it: it is carried in only if it stayed.
//
// An item's plan tracks a link if its dynamic program knows whether the item stayed there. That is
// stronger than a price, but doubles the program's states.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "bound/kept_machines.hpp"
#include "bound/shared_limits.hpp"
#include "bound/subtour_cuts.hpp"

namespace flexlot::bound {

class PricedCuts;

class SetupLimits {
 public:
  /// Both must outlive these limits.
  SetupLimits(const Instance& plant, const SharedLimits& shared);

  const KeptMachines& machines() const { return machines_; }
  /// With the shared limits.
  int count() const { return count_; }
  /// These, after the shared limits.
  std::vector<double> limits() const;
  /// Prices to start from: a carried setup is worth about what a setup costs.
  void suggest_prices(PlanMix& mix) const;

  /// Adds the roles to the offers that the shared limits have made: for the links that take nothing
  /// from the budget, and for the `wanted` candidates. No other link may then be planned on.
  void price(int item, const PlanMix& mix, const PricedCuts& cuts,
             const std::function<bool(int own_link)>& wanted, ItemOffers& result) const;
  /// So far.
  double work() const;
  /// Adds the lots' visits, and what they use.
  void add_visits(int item, const ItemOffers& offers, std::span<const RoutedLot> lots,
                  ItemPlan& plan) const;

 private:
  class Pricer;

  void choose_tracked_links();
  int carry_limit(int machine, int period) const {
    return shared_.count() + machine * periods_ + period;
  }
  int exit_limit(int machine, int period, int seat) const {
    const KeptMachine& kept = machines_[machine];
    return first_exit_limit_[machine] +
           (kept.is_routed() ? period * kept.seat_count() + seat : period);
  }
  bool is_tracked(int link) const { return first_stay_limit_[link] < 0; }

  const Instance& plant_;
  const SharedLimits& shared_;
  KeptMachines machines_;
  int periods_;
  int count_;
  /// For each machine.
  std::vector<int> first_exit_limit_;
  /// For each link; -1 if it is tracked.
  std::vector<int> first_stay_limit_;
  /// For each link-period, whether it has a firm lot. Empty if none has.
  std::vector<bool> is_required_;
  mutable std::atomic<std::int64_t> places_priced_ = 0;
  mutable std::atomic<std::int64_t> predecessors_priced_ = 0;
};

}  // namespace flexlot::bound
