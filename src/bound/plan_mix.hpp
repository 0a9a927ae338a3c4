// Finds prices for many limits at once, by mixing known plans for each item.
//
// It is the master problem of a Dantzig-Wolfe decomposition, solved by the method of multipliers.
// Weight moves from plans that are dear at the prices to cheap ones, and likewise between the cases
// of a cell. A linear program would be exact, but is too slow with thousands of limits. Nothing
// that is proven depends on how well this converges.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "bound/cell_case.hpp"
#include "bound/cells.hpp"
#include "bound/multipliers.hpp"

namespace flexlot::bound {

class PlanMix {
 public:
  using Successor = Multipliers::Successor;

  /// Each cell begins as one case. The cells must outlive the mix.
  PlanMix(const Cells& cells, int items, std::span<const double> limits,
          std::vector<Reserve> reserves, double stiffness);

  const Multipliers& shared() const { return shared_; }
  double price(int limit) const { return shared_.price(limit); }
  double priced_cost(const CellCase& state, const ItemPlan& plan) const {
    return plan.cost + shared_.price_of(plan.uses) + state.own.price_of(plan.own_uses);
  }
  /// Of the mix, with its excess over the limits paid for at the prices.
  double cost() const;

  std::span<const CellCase> cases(int cell) const { return cases_[cell]; }
  /// Only rearrange() may change weights or plans.
  std::span<CellCase> cases(int cell) { return cases_[cell]; }
  bool is_split() const;

  /// By rising item, with the weight in the whole mix.
  template <typename Visit>
  void for_each_plan(Visit visit) const {
    for (int i = 0; i < items_; ++i) {
      for (const CellCase& state : cases_[cells_->of_item(i)]) {
        for (const ItemMix::Member& member : state.items[cells_->place_of(i)].members)
          visit(i, member.plan, state.weight * member.weight);
      }
    }
  }
  /// For each link, the weight of the plans that buy it.
  std::vector<double> shares_of_links(int links) const;
  /// About what a copy takes.
  double bytes() const;

  void suggest_price(int limit, double price) { shared_.move_anchor(limit, price); }
  void move_limit(int limit, double value) { shared_.move_limit(limit, value); }
  /// Puts these in place of the limits from `first` on. `add_uses` adds a plan's uses of them.
  void replace_limits(int first, std::span<const Successor> successors,
                      const std::function<void(int item, ItemPlan&)>& add_uses);
  /// `change` may add, drop and alter the cell's cases and their plans. Weights are then scaled to
  /// add up again.
  void rearrange(int cell, const std::function<void(std::vector<CellCase>&)>& change);
  void add(CellCase& state, int place, ItemPlan plan);
  /// Shifts weight once between each item's plans, and between each cell's cases.
  void settle();
  /// Moves the anchors towards the prices, and takes a new stiffness.
  void follow_prices(double stiffness);

  std::int64_t uses_visited() const { return uses_visited_; }

 private:
  void load(const CellCase& state, double weight);
  void settle(CellCase& state, ItemMix& own);
  void shift(CellCase& state, ItemMix::Member& from, ItemMix::Member& to);
  void settle(std::vector<CellCase>& cases);
  std::vector<Use> mean_uses(const CellCase& state);

  const Cells* cells_;
  int items_;
  Multipliers shared_;
  std::vector<std::vector<CellCase>> cases_;
  // Scratch. The sums are zero between calls.
  std::vector<Use> change_;
  std::vector<Use> own_change_;
  std::vector<double> sums_;
  std::int64_t uses_visited_ = 0;
};

}  // namespace flexlot::bound
