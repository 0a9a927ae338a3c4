// The cause of one item's lateness. Each cause is a function in late_cause.cpp.
#pragma once

#include <cstdint>

#include "explain/leeway.hpp"
#include "flexlot/explain.hpp"

namespace flexlot {

/// `positions` are as from balances_of(), and some must be below zero. It gives up after about
/// `most_work` steps.
Explanation late_cause(const Leeway& leeway, int item, const std::vector<double>& positions,
                       std::int64_t most_work);

}  // namespace flexlot
