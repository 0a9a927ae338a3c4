// A diving heuristic on the Lagrangian: links for a search to try. It proves nothing.
//
// It buys the link of which the mix has most, lets the prices settle again, and goes on until the
// mix wants no other that the budget can pay for. A search that changes one link at a time can miss
// such a set, where several links pay only together.
#pragma once

#include <vector>

#include "bound/lagrangian.hpp"
#include "model/allowance.hpp"

namespace flexlot::bound {

/// The links fit the budget. Once the allowance is used up, the prices no longer move.
std::vector<int> dive(const Instance& instance, Lagrangian& lagrangian, Branch branch,
                      const Allowance& allowance);

}  // namespace flexlot::bound
