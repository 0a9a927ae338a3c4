// Finds prices for many limits at once, by mixing known plans for each item.
//
// It is the method of multipliers, on the master problem of a Dantzig-Wolfe decomposition. A
// limit's price is its anchor, plus a stiffness times the mix's excess over the limit, and never
// below zero. Weight moves from plans that are dear at those prices to cheap ones, and then the
// anchors move towards the prices. A linear program would be exact, but is too slow with thousands
// of limits. Nothing that is proven depends on how well this converges.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "bound/role.hpp"

namespace flexlot::bound {

/// How much of a limit a plan takes.
struct Use {
  int limit;
  double amount;

  bool operator==(const Use&) const = default;
};

/// Sorts them by limit, and leaves at most one for each.
void add_up(std::vector<Use>& uses);

struct ItemPlan {
  double cost = 0;
  /// By rising limit.
  std::vector<Use> uses;
  /// The links that it takes from the budget, rising.
  std::vector<int> bought;
  /// On machines that keep their setup.
  std::vector<Visit> visits;
};

/// More of a limit that can be had, as overtime can.
struct Reserve {
  double amount = 0;
  double unit_cost = 0;
};

class PlanMix {
 public:
  struct Successor {
    double limit;
    /// The limit whose price it takes over.
    std::optional<int> heir_of;
  };

  /// `limits` should be scaled so that a plan uses about 1 of each. `reserves` are for the first so
  /// many.
  PlanMix(int items, std::vector<double> limits, std::vector<Reserve> reserves, double stiffness);

  double price(int limit) const { return price_under(limit, pressure_[limit]); }
  /// The sum of each limit times its price, and of what each reserve would gain at that price.
  double worth_of_limits() const;
  double priced_cost(const ItemPlan& plan) const;
  /// Of the mix, with its excess over the limits paid for at the prices.
  double cost() const;

  template <typename Visit>
  void for_each_plan(Visit visit) const {
    for (int i = 0; i < std::ssize(members_); ++i) {
      for (const Member& member : members_[i]) visit(i, member.plan, member.weight);
    }
  }
  /// For each link, the weight of the plans that buy it.
  std::vector<double> shares_of_links(int links) const;
  /// About what a copy takes.
  double bytes() const;

  /// Before any plan is added.
  void suggest_price(int limit, double price) {
    pressure_[limit] += price - anchor_[limit];
    anchor_[limit] = price;
  }
  /// Puts these in place of the limits from `first` on. `add_uses` adds a plan's uses of them.
  void replace_limits(int first, std::span<const Successor> successors,
                      const std::function<void(int item, ItemPlan&)>& add_uses);
  /// Drops the other plans, and hands their weight to those that are kept.
  void keep_if(const std::function<bool(int item, const ItemPlan&)>& is_kept);
  void add(int item, ItemPlan plan);
  /// Shifts weight between each item's plans, once over the items.
  void settle();
  /// Moves the anchors towards the prices, and takes a new stiffness.
  void anchor(double stiffness);

  std::int64_t uses_visited() const { return uses_visited_; }

 private:
  struct Member {
    ItemPlan plan;
    double weight = 0;
    double priced_cost = 0;
    int idle = 0;
  };

  /// The stiffness times what is drawn from the reserve. While that lasts, it holds the price.
  double relief(int limit, double pressure) const {
    if (limit >= reserve_count_) return 0;
    return std::clamp(pressure - reserves_[limit].unit_cost, 0.0,
                      stiffness_[limit] * reserves_[limit].amount);
  }
  double price_under(int limit, double pressure) const {
    return pressure > 0 ? pressure - relief(limit, pressure) : 0;
  }
  double stiffness_at(double anchor, double limit) const;
  bool is_price_moving(int limit) const;
  void reweigh(Member& member, double weight);
  void shift(Member& from, Member& to);
  double excess(int limit) const { return (pressure_[limit] - anchor_[limit]) / stiffness_[limit]; }

  std::vector<std::vector<Member>> members_;
  std::vector<double> limits_;
  std::vector<Reserve> reserves_;
  int reserve_count_;
  std::vector<double> anchor_;
  /// The share of the way to its price that an anchor last moved, with the sign of that move.
  std::vector<float> pace_;
  /// The price, before it is cut off at zero or relieved.
  std::vector<double> pressure_;
  std::vector<double> stiffness_;
  double least_stiffness_;
  std::vector<Use> change_;
  std::int64_t uses_visited_ = 0;
};

}  // namespace flexlot::bound
