// What can be said of a plan's cost without planning.
#pragma once

#include "flexlot/instance.hpp"

namespace flexlot::bound {

/// What every plan pays for holding the initial stock until demand has used it up.
double initial_stock_cost(const Instance& instance);

/// A lower bound: that, and for each unit the least that making it in any period, or never making
/// it, would cost. Setups and capacity are left out, which can only lower the cost.
double least_cost(const Instance& instance);

/// No plan costs more. It is above zero.
double greatest_cost(const Instance& instance);

}  // namespace flexlot::bound
