// Simulated annealing over allocations of capacity, for plants in which every lot pays its setup.
#pragma once

#include <span>
#include <vector>

#include "search/search.hpp"

namespace flexlot::search {

/// If there are scouted plans, the coolings begin from those instead of the options' start.
std::vector<Lot> anneal_allocations(const Instance& instance, const SearchOptions& options,
                                    std::span<const std::vector<Lot>> scouted = {});

}  // namespace flexlot::search
