// Arithmetic leaves an item a billionth of a unit early or late where it was meant to be level.
// That can break a rule, and at a cost of 1e9 for being late it is real money.
#pragma once

#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"

namespace flexlot {

/// Moves each such residue into the item's latest lot before it. `lots` cost
/// about `cost`. Returns whether any changed; they must then be checked again.
bool absorb_residues(const Instance& instance, double cost, std::vector<Lot>& lots);

}  // namespace flexlot
