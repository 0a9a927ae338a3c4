// What every kind of report says of a checked plan, so that they all agree.
#pragma once

#include <array>
#include <string_view>
#include <utility>
#include <vector>

#include "flexlot/check.hpp"

namespace flexlot {

std::array<std::pair<std::string_view, double>, 4> cost_parts(const Costs& costs);

/// The item's stock or backlog after each period, without what is only rounding.
std::vector<double> positions_of(const Instance& instance, const Verdict& verdict, int item);

struct Lateness {
  int item = 0;
  int periods = 0;
  int worst_period = 0;
  double worst = 0;
  double never_made = 0;
  double cost = 0;
};

/// The dearest first.
std::vector<Lateness> late_items(const Instance& instance, const Verdict& verdict);

bool is_full(const Instance& instance, const Verdict& verdict, int machine, int period);

/// Over the whole horizon.
struct MachineUse {
  int machine = 0;
  double used = 0;
  double available = 0;
  int working_periods = 0;
  int full_periods = 0;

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

  double total() const;
};

/// Of the links that have a lot, by machine and then by item.
std::vector<LinkUse> link_uses(const Instance& instance, const std::vector<Lot>& lots);

}  // namespace flexlot
