// HEUR-III, section 3.3 of the paper: the linear relaxation chooses each link.
//
// Each round solves the relaxation with room for one more link, (3.17) to (3.21), and fixes the
// link that it leans on most. One integer solve follows the last round. The relaxation sees only a
// part of each setup, so with never-late items the links that it fixes may allow no plan.
#pragma once

#include <optional>
#include <span>

#include "heuristics/rounds.hpp"
#include "mip/relaxation.hpp"

namespace flexlot::heuristics {

void heur3(Rounds& rounds);

/// Steps 3 and 4. `candidates` come by item and then by machine, and a tie goes to the first.
/// Nothing if the relaxation uses none of them.
std::optional<int> choose_by_relaxation(const Instance& instance, const mip::Relaxation& relaxation,
                                        std::span<const int> candidates);

}  // namespace flexlot::heuristics
