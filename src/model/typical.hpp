// The size of ordinary numbers among some, when a few stand for "never" or "no limit".
#pragma once

#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot {

/// The lower median of the finite values above zero; 0 if there is none.
double median_above_zero(std::vector<double> values);

/// The mean, without the values that are a hundred times that median.
double ordinary_mean(const PerPeriod& values);

/// The geometric mean of the values above zero that are within a factor of 1,000 of that median.
double ordinary_geometric_mean(const std::vector<double>& values);

/// A period's demand, when there is any.
double typical_demand(const Item& item);

}  // namespace flexlot
