// The instance as the search sees it, shared by all threads.
//
// Quantities are integers, in a unit of each item's own; times are integers, in a tick of each
// machine's own. So sums never drift, and an item's horizon fits a few vector registers. Rounding
// is against us (demand up, capacity down), so a schedule that fits here fits the instance.
// Money is counted in typical lots. An item's requirement is what its StockCurve wants. Its
// cheapest unit cost is folded into its stock rates, which leaves each link only a premium.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "flexlot/instance.hpp"
#include "model/link_table.hpp"
#include "search/counting.hpp"
#include "search/scaled_rules.hpp"

namespace flexlot::search {

/// A lot's share of a machine-period, setup included, and the most that it may make in it.
struct Allocation {
  int time = 0;
  int quantity = 0;
};

/// What a lot takes and costs on one link in one period.
struct Terms {
  double units_per_tick;
  double ticks_per_unit;
  int setup_time;
  int most;  ///< The item's whole requirement, rounded up to the link's sizes.
  float setup_cost;
  float premium;  ///< Per unit, above the item's cheapest link in this period.

  /// What a lot of this length makes; 0 or less if it does not outlast its setup.
  int quantity_in(int time) const {
    const double units = std::max(time - setup_time, 0) * units_per_tick + 1e-6;
    return static_cast<int>(std::min(units, static_cast<double>(most)));
  }

  /// The ticks that it takes to make `quantity`, without a setup.
  int run_time(int quantity) const {
    return static_cast<int>(std::min(quantity * ticks_per_unit + 0.999999, kHugeCount / 2.0));
  }

  /// A lot that takes just the time that it needs.
  Allocation making(int quantity) const {
    return {quantity > 0 ? setup_time + run_time(quantity) : 0, quantity};
  }
};

struct ScaledLink {
  int item;
  int machine;
  int first_terms;
  int period_mask;  ///< 0 when one Terms serves every period.
  double price;     ///< 0 when installed.
  float least_premium;
  int source;  ///< Index into Instance::links.
};

struct ScaledItem {
  std::vector<int> required;      ///< Up to the end of each period.
  std::vector<float> early_rate;  ///< Cost per unit of a positive position.
  std::vector<float> late_rate;   ///< The same for a negative one, so usually below zero.
  std::vector<int> links;
  double unit = 1;
  int mean_demand = 0;
  bool never_late = false;
  bool has_ceiling = false;
  /// See ItemRules.
  bool is_rigid = false;
  /// Links whose sizes are no whole number of units, so that each lot is counted up to one off.
  int links_off_grid = 0;

  bool has_limits() const { return never_late || has_ceiling; }
};

class ScaledPlant {
 public:
  explicit ScaledPlant(const Instance& instance);

  const Terms& terms(int link, int period) const {
    return all_terms[links[link].first_terms + (period & links[link].period_mask)];
  }
  /// The lot that fits into this time, or none. Under rules, it gives back time that it cannot use.
  [[gnu::always_inline]] Allocation allocation_in(int link, const Terms& terms, int time) const {
    if (rules) [[unlikely]]
      return ruled_allocation(link, terms, time);
    const int quantity = terms.quantity_in(time);
    return {time * static_cast<int>(quantity > 0), quantity};
  }
  int overtime_of(int machine, int period) const {
    return rules ? rules->overtime[machine * periods + period] : 0;
  }
  int blocks_per_item() const { return (periods + kBlockPeriods - 1) / kBlockPeriods; }
  /// Without overtime.
  int capacity_of(int machine, int period) const { return capacity[machine * periods + period]; }
  int item_count() const { return static_cast<int>(items.size()); }
  int machine_count() const { return static_cast<int>(tick.size()); }
  int link_count() const { return static_cast<int>(links.size()); }

  /// The instance's cost of a schedule that the search values at `cost`.
  double in_money(double cost) const { return cost * money_unit + fixed_cost; }

  int periods;
  double budget;
  std::vector<ScaledItem> items;
  /// Only the links that could carry a lot, ordered by machine.
  std::vector<ScaledLink> links;
  std::vector<LotSizes> sizes;  ///< For each link.
  std::vector<int> first_link;  ///< For each machine, and one past the last.
  std::vector<int> candidates;  ///< The links that have a price.
  std::vector<Terms> all_terms;
  LinkTable link_table;
  std::vector<double> tick;
  std::vector<int> capacity;  ///< [machine * periods + period]
  /// A typical lot's cost: its setup, and one period's demand held for a period and made at a
  /// premium.
  double money_unit = 1;
  double typical_backlog = 0;  ///< Of one period's demand, late for one period. In money units.
  bool has_premiums = false;
  double fixed_cost = 0;  ///< What every plan pays, in the instance's money.
  std::optional<ScaledRules> rules;

 private:
  [[gnu::noinline]] Allocation ruled_allocation(int link, const Terms& terms, int time) const;
};

}  // namespace flexlot::search
