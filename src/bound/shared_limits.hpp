// The limits that the machine bound prices, numbered in one list: the budget, each machine-period's
// capacity, and for each link-period that a lot is no larger than its machine allows.
#pragma once

#include <vector>

#include "bound/link_choice.hpp"
#include "bound/plan_mix.hpp"

namespace flexlot::bound {

/// An item's links at some prices.
struct ItemOffers {
  std::vector<Offer> offers;
  std::vector<PricedLink> links;
  /// The limit on a lot's size can pay for a setup. Such a setup is taken with its link, and
  /// counted in the link's price.
  std::vector<RoutedLot> paid_setups;
};

class SharedLimits {
 public:
  /// The instance must outlive the limits.
  explicit SharedLimits(const Instance& instance);

  std::vector<double> limits() const;
  void price(int item, const PlanMix& mix, ItemOffers& result) const;
  /// What these lots and links use. `choice` was made from `offers`.
  std::vector<Use> uses(int item, const ItemOffers& offers, const LinkChoice& choice,
                        std::vector<RoutedLot> lots) const;

 private:
  static constexpr int kBudget = 0;

  int capacity_limit(int machine, int period) const { return 1 + machine * periods_ + period; }
  int size_limit(int link, int period) const {
    return capacity_limit(instance_.machine_count() + link, period);
  }

  const Instance& instance_;
  int periods_;
  std::vector<std::vector<int>> links_of_item_;
  double per_link_cost_ = 0;
  std::vector<double> per_time_;  // for each machine
  /// For each link-period: 1 / the largest lot; 0 if that is no limit; infinite if no lot fits.
  std::vector<double> per_quantity_;
};

}  // namespace flexlot::bound
