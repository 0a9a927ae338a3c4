// What every kind of report says of a checked plan, so that they all agree.
#pragma once

#include <vector>

#include "explain/lateness.hpp"
#include "flexlot/check.hpp"
#include "model/cost_parts.hpp"

namespace flexlot {

/// Over the whole horizon.
struct MachineUse {
  int machine = 0;
  double used = 0;
  double available = 0;
  int working_periods = 0;
  int full_periods = 0;
  /// What is used of it counts in `used`, and none of it in `available`.
  double overtime = 0;
  double overtime_allowed = 0;

  double share() const { return available > 0 ? used / available : 0; }
};

/// In the instance's order.
std::vector<MachineUse> machine_uses(const Instance& instance, const Verdict& verdict);
MachineUse sum_of(const std::vector<MachineUse>& uses);

/// Null unless the plan has an estimate for this new link.
const LinkWorth* worth_of(const Plan& plan, int link);

/// The plan's new links: the essential ones, and then the most valuable first.
std::vector<int> by_falling_worth(const Plan& plan);

/// What is made through one link.
struct LinkUse {
  int link = 0;
  int lots = 0;
  /// In each period.
  std::vector<double> made;
  /// Also where it is a lot of 0.
  std::vector<bool> has_lot;

  double total() const;
};

/// Of the links that have a lot, by machine and then by item.
std::vector<LinkUse> link_uses(const Instance& instance, const std::vector<Lot>& lots);

}  // namespace flexlot
