#pragma once

#include <vector>

#include "search/scaled_plant.hpp"

namespace flexlot::search {

/// An item's place in a first plan: the links that it may use.
struct FirstLinks {
  int item;
  std::vector<int> links;
};

/// Never-late items first, then by what lateness costs for each tick that it saves. Links are
/// bought only for items that have none.
std::vector<FirstLinks> choose_first_links(const ScaledPlant& plant);

}  // namespace flexlot::search
