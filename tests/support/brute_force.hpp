#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"

namespace flexlot::test {

struct Optimum {
  double cost = 0;
  std::vector<Lot> lots;
};

/// The optimum of a tiny_whole_plant(), a tiny_rule_plant() or a tiny_setup_plant(), prepared or
/// not, or nothing if it is infeasible. Its lots are in running order.
///
/// It tries every whole quantity of every lot, in every order where setups are kept, and shares no
/// code with the product. That finds the optimum over real quantities too. Fix the setups and their
/// order, the lots that have a multiple, and the periods
/// that lose sales. With whole data and unit times of 1, a network flow with convex costs is left,
/// and some optimum of it is whole. A shared store would break that, but tiny_rule_plant() lets it
/// limit only one item's flow.
std::optional<Optimum> brute_force(const Instance& plant);

/// The same with just these candidates, whatever they cost.
inline std::optional<Optimum> optimum_with(Instance plant, const std::vector<int>& candidates) {
  plant.budget = 0;
  for (int k = 0; k < plant.link_count(); ++k) {
    plant.links[k].cost = std::ranges::count(candidates, k) > 0 ? 0 : 1;
  }
  return brute_force(plant);
}

}  // namespace flexlot::test
