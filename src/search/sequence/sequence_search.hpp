// Simulated annealing over the order of setups, for plants in which a machine keeps its setup.
#pragma once

#include <vector>

#include "search/search.hpp"

namespace flexlot::search::sequence {

/// `rough_plan` need keep no rule. It stands in where the options have no start.
std::vector<Lot> anneal_sequences(const Instance& instance, const SearchOptions& options,
                                  std::vector<Lot> rough_plan);

}  // namespace flexlot::search::sequence
