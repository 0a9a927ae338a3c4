// The limits that the machine bound prices, numbered in one list: the budget, each machine-period's
// capacity, each period's storage, and for each link-period of a plain item that a lot is no larger
// than its machine allows.
#pragma once

#include <span>
#include <vector>

#include "bound/link_decisions.hpp"
#include "bound/offer.hpp"
#include "bound/plan_mix.hpp"
#include "flexlot/instance.hpp"

namespace flexlot::bound {

class SharedLimits {
 public:
  /// The instance must outlive the limits.
  explicit SharedLimits(const Instance& instance);

  /// The affordable ones, in the order of the item's offers.
  std::span<const int> links_of(int item) const { return links_of_item_[item]; }
  /// Whether the item is planned without rules of lots or stock. Any other keeps its lots' sizes
  /// itself.
  bool is_plain(int item) const { return is_plain_[item]; }

  int count() const { return count_; }
  int capacity_limit(int machine, int period) const { return 1 + machine * periods_ + period; }
  int machine_of(int capacity_limit) const { return (capacity_limit - 1) / periods_; }
  bool is_capacity(int limit) const { return limit != kBudget && limit < storage_limit(0); }
  /// The most that plans can use of a capacity limit.
  double with_overtime(int limit) const;

  std::vector<double> limits() const;
  std::vector<Reserve> overtime() const;
  Use use_of_time(int machine, int period, double time) const {
    return {capacity_limit(machine, period), time * per_time_[machine]};
  }
  double price_of_time(int machine, int period, const PlanMix& mix) const {
    return mix.price(capacity_limit(machine, period)) * per_time_[machine];
  }
  void price(int item, const LinkDecisions& decisions, const PlanMix& mix,
             ItemOffers& result) const;
  /// What the plan uses and buys, with no cost and no visits. It was made from `offers`, and
  /// gains their paid setups.
  ItemPlan uses(int item, const LinkDecisions& decisions, const ItemOffers& offers,
                PricedPlan& plan) const;

 private:
  static constexpr int kBudget = 0;

  int storage_limit(int period) const { return capacity_limit(instance_.machine_count(), period); }
  int size_limit(int link, int period) const {
    return first_size_limit_ + link * periods_ + period;
  }

  const Instance& instance_;
  int periods_;
  int first_size_limit_;
  int count_ = 0;
  std::vector<std::vector<int>> links_of_item_;
  std::vector<bool> is_plain_;
  double per_link_cost_ = 0;
  double per_space_ = 0;
  std::vector<double> per_time_;  // for each machine
  /// For each link-period: 1 / the largest lot; 0 if that is not priced; infinite if no lot fits.
  std::vector<double> per_quantity_;
};

}  // namespace flexlot::bound
