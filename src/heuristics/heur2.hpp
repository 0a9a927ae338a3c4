// HEUR-II, section 3.2 of the paper: a formula chooses each link.
//
// Each round gives the item with the largest backlog cost the machine with the largest estimated
// saving, and solves the model with exactly the links chosen, (3.5) to (3.9). It stops when nothing
// is late, so it never buys a link for the sake of stock or setups.
#pragma once

#include <optional>
#include <span>

#include "heuristics/rounds.hpp"

namespace flexlot::heuristics {

void heur2(Rounds& rounds);

/// Steps 3 and 4. `candidates` come by item and then by machine, and a tie goes to the first.
std::optional<int> choose_by_saving(const Instance& instance, std::span<const Lot> lots,
                                    std::span<const int> candidates);

}  // namespace flexlot::heuristics
