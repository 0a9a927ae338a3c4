// The limits that hold within one case of a cell, and so have prices of their own in each:
// - a plain item's lot is no larger than its machine allows;
// - once the cell is split, its items keep to its machines' time.
//
// The second is what makes a split count. Without it, a case that is relieved by a link would lend
// its spare time to one that is not.
#pragma once

#include <vector>

#include "bound/cell_case.hpp"
#include "bound/shared_limits.hpp"

namespace flexlot::bound {

class OwnLimits {
 public:
  /// Both must outlive the limits.
  OwnLimits(const Instance& instance, const SharedLimits& shared);

  // These add to what the shared limits have made. Sizes are only for the LotRouter.

  void price_time(int item, const CellCase& state, ItemOffers& result) const;
  void price_sizes(int item, const CellCase& state, ItemOffers& result) const;
  void add_sizes(int item, std::span<const RoutedLot> lots, CellCase& state, ItemPlan& plan) const;
  /// After any sizes.
  void add_time(const CellCase& state, ItemPlan& plan) const;

  // Both only within PlanMix::rearrange().

  /// Gives the case its limits on time, unless it has them.
  void limit_time(int cell, CellCase& state) const;
  /// From now on the case takes all of its machines' shared time, and their prices become its own.
  void shut_out_guests(int cell, CellCase& state, const Multipliers& shared) const;

 private:
  void add_uses_of_time(const CellCase& state, ItemPlan& plan) const;
  void drop_paid_time(const CellCase& state, ItemPlan& plan) const;

  const Instance& instance_;
  const SharedLimits& shared_;
  int periods_;
  /// For each link-period: 1 / the largest lot, or 0 if that is not priced.
  std::vector<double> per_quantity_;
};

}  // namespace flexlot::bound
