// The limits that the machine bound prices for all cells, numbered in one list:
// - the budget, each machine-period's capacity, and each period's storage;
// - for each cell, that a case with guests needs a link from outside;
// - Chvatal-Gomory roundings of the budget: with links at 10 and 15, a budget of 25 buys two;
// - in one scenario of many, that each link is bought no more than all of them agree to.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "bound/cells.hpp"
#include "bound/link_decisions.hpp"
#include "bound/offer.hpp"
#include "bound/plan_mix.hpp"
#include "flexlot/instance.hpp"

namespace flexlot::bound {

enum class LinkPrices : std::uint8_t { kByBudget, kOfTheirOwn };

class SharedLimits {
 public:
  static constexpr int kBudget = 0;

  /// The instance must outlive the limits.
  explicit SharedLimits(const Instance& instance, LinkPrices link_prices = LinkPrices::kByBudget);

  const Cells& cells() const { return cells_; }
  /// The affordable ones, in the order of the item's offers.
  std::span<const int> links_of(int item) const { return links_of_item_[item]; }
  /// Whether the item is planned without rules of lots or stock. Any other keeps its lots' sizes
  /// itself.
  bool is_plain(int item) const { return is_plain_[item]; }

  int count() const { return use_of_link(links_with_limits_).limit; }
  /// The instance's links if they have prices of their own, and else 0.
  int links_with_limits() const { return links_with_limits_; }
  /// What buying such a link takes. Its limit begins at 0.
  Use use_of_link(int link) const {
    return {guest_limit(cells_.count()) + static_cast<int>(divisors_.size()) + link, link_scale_};
  }
  int capacity_limit(int machine, int period) const { return 1 + machine * periods_ + period; }
  int machine_of(int capacity_limit) const { return (capacity_limit - 1) / periods_; }
  bool is_capacity(int limit) const { return limit != kBudget && limit < storage_limit(0); }
  /// The most that plans can use of a capacity limit.
  double with_overtime(int limit) const;

  std::vector<double> limits() const;
  std::vector<Reserve> overtime() const;
  /// A unit of the machine's time, in those of its limits.
  double per_time(int machine) const { return per_time_[machine]; }
  Use use_of_time(int machine, int period, double time) const {
    return {capacity_limit(machine, period), time * per_time_[machine]};
  }
  double price_of_time(int machine, int period, const PlanMix& mix) const {
    return mix.price(capacity_limit(machine, period)) * per_time_[machine];
  }
  /// What a case with guests takes, and a guest's link gives.
  Use use_of_guest(int cell) const { return {guest_limit(cell), link_scale_}; }

  /// Candidates that are not wanted are barred.
  void price(int item, const CellCase& state, const LinkDecisions& decisions, const PlanMix& mix,
             const std::function<bool(int link)>& is_wanted, ItemOffers& result) const;
  /// What the plan uses and buys, with no cost and no visits. It was made from `offers`, and
  /// gains their paid setups.
  ItemPlan uses(int item, const LinkDecisions& decisions, const ItemOffers& offers,
                PricedPlan& plan) const;

 private:
  int storage_limit(int period) const { return capacity_limit(instance_.machine_count(), period); }
  int guest_limit(int cell) const { return storage_limit(instance_.storage ? periods_ : 0) + cell; }
  std::vector<Use> uses_of_buying(const Link& link) const;

  const Instance& instance_;
  int periods_;
  int links_with_limits_;
  Cells cells_;
  std::vector<std::vector<int>> links_of_item_;
  std::vector<bool> is_plain_;
  /// What a typical link counts.
  double link_scale_;
  double per_link_cost_ = 0;
  double per_space_ = 0;
  std::vector<double> per_time_;  // for each machine
  /// The prices by which the budget is divided, and rounded down.
  std::vector<double> divisors_;
  std::vector<std::vector<Use>> link_uses_;
  /// For each link-period.
  std::vector<char> has_room_;
};

}  // namespace flexlot::bound
