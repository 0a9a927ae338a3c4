// The plant that the search, the bounds and the MIP work on. docs/preparation.md has the steps.
//
// It has the instance's items, machines and links, at the same indexes and in the same units. Its
// valid plans, with the firm lots, are valid for the instance, if that has any. No valid plan of
// the instance costs less than its optimum plus `sunk_cost` less `cut_off`.
#pragma once

#include <algorithm>

#include "flexlot/instance.hpp"
#include "model/deadline.hpp"
#include "prepare/cost_scale.hpp"

namespace flexlot::prepare {

/// What is known of the costs that matter. With the defaults, no cost is judged.
struct CostLimits {
  /// The whole cost of a valid plan of the instance.
  double known_cost = kUnlimited;
  /// The most that one setup may cost, or one period's demand to make, to hold or to be late.
  double steepest = kUnlimited;
};

struct PreparedPlant {
  /// It has no initial stock, frozen periods or `available_from`, and receipts only for items with
  /// a backlog cost. A closed link-period has the setup time kClosed, and no lot at all. Its only
  /// firm lots are of 0, on machines that keep their setup: the machine must be set up for the item
  /// at some time in the period, and make none of it.
  Instance plant;
  std::vector<Lot> firm_lots;
  /// What every plan pays besides its cost in `plant`.
  double sunk_cost = 0;
  /// The most that a plan could have saved on the link-periods that were closed.
  double cut_off = 0;
  /// Steep costs were lowered, so a plan may cost more than it seems to here.
  bool is_relaxed = false;
  /// Before any limit on costs.
  CostScale scale;

  /// For the instance, from a bound for `plant`.
  double whole_bound(double bound) const { return std::max(sunk_cost + bound - cut_off, 0.0); }
  /// The instance's plan, from one for `plant`.
  std::vector<Lot> whole_lots(std::vector<Lot> lots) const;
  /// The other way: without the firm lots, and any other that is closed in `plant`.
  std::vector<Lot> own_lots(std::vector<Lot> lots) const;
};

/// Only the steps that change no plan's cost and forbid none: what is decided already is taken out.
PreparedPlant net_out(const Instance& instance);

/// The instance must be valid.
PreparedPlant prepare(const Instance& instance, const CostLimits& limits = {});

/// Goes on from a plant that was prepared with no limits.
void limit_costs(PreparedPlant& prepared, const CostLimits& limits);

}  // namespace flexlot::prepare
