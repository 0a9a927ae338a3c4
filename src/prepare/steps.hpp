// The steps of prepare(). Each keeps an optimal plan, or adds what it may cut off to `cut_off`.
#pragma once

#include "prepare/prepared_plant.hpp"

namespace flexlot::prepare {

/// Turns each firm lot into a receipt. It has paid, taken its time and bought its link, and its
/// place is closed to other lots. On a machine that keeps its setup, what the setup takes depends
/// on the order, so a firm lot of 0 stays.
void sink_firm_lots(PreparedPlant& prepared);

/// Closes the frozen periods, and those before a link is available.
void close_early_periods(PreparedPlant& prepared);

/// Lets initial stock and receipts meet the first demand, and sinks the cost of holding them until
/// then. Targets and limits on stock count only the rest.
void net_stock(PreparedPlant& prepared);

/// Closes the link-periods that no good plan uses: over the budget, without time, dearer than not
/// making the item or than `known_cost`, or good for less than the checker's tolerance.
/// `known_cost` is without the sunk cost. A machine that keeps its setup loses only the links that
/// are over the budget, since a lot that makes nothing can still be the best way to the next.
void close_lots(PreparedPlant& prepared, double known_cost);

/// Lowers capacities, demand, limits on stock and the budget that are far beyond what could be used
/// or made.
void cap_limits(PreparedPlant& prepared);

/// Lowers the costs that are steeper than CostLimits::steepest. No optimum rises from that.
void cap_costs(PreparedPlant& prepared, double steepest);

}  // namespace flexlot::prepare
