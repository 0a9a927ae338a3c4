#pragma once

#include <optional>
#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"

namespace flexlot::test {

struct Optimum {
  double cost = 0;
  std::vector<Lot> lots;
};

/// The optimum of a tiny_whole_plant(), or nothing if it is infeasible.
///
/// It tries every whole quantity of every lot, and shares no code with the product. With whole data
/// and unit times of 1, fixed setups leave a network flow, so some optimum has whole quantities.
std::optional<Optimum> brute_force(const Instance& plant);

}  // namespace flexlot::test
