// Simulated annealing over the order of setups, for plants in which a machine keeps its setup.
#pragma once

#include <span>
#include <vector>

#include "search/search.hpp"

namespace flexlot::search::sequence {

/// `rough_plan` need keep no rule. It stands in where there is no start and no scouted plan.
std::vector<Lot> anneal_sequences(const Instance& instance, const SearchOptions& options,
                                  std::vector<Lot> rough_plan,
                                  std::span<const std::vector<Lot>> scouted);

}  // namespace flexlot::search::sequence
