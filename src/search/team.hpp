#pragma once

#include <span>
#include <vector>

#include "search/search.hpp"

namespace flexlot::search {

/// Anneals on the options' threads, and returns what search() does.
///
/// `scouted` are plans whose links are worth keeping, the best first. With any, they take the place
/// of the options' start.
std::vector<Lot> anneal(const Instance& instance, const SearchOptions& options,
                        std::span<const std::vector<Lot>> scouted = {});

}  // namespace flexlot::search
