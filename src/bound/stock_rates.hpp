// What the bounds need to know of a stock cost, from its pieces alone.
#pragma once

#include <vector>

#include "flexlot/instance.hpp"
#include "model/stock_cost.hpp"

namespace flexlot::bound {

/// A rate that each unit in stock costs at least, over the period's least cost.
double least_holding_rate(const StockCost& cost, int period);

/// The most that a unit of stock, more or less, changes the period's cost.
double steepest_stock_rate(const StockCost& cost, int period);

/// The stocks above zero at which a piece ends, rising. The last may be infinite.
std::vector<double> stock_kinks(const StockCost& cost, int period);

/// Some optimal plan never has a higher position, if it has no larger lot. From there its last lot
/// could go, and every later stock would still be on target.
double highest_position(const Item& item, const StockCost& cost, double largest_lot);

}  // namespace flexlot::bound
