// One item's cheapest plan when each of its links has a price, and is bought whole or not at all.
//
// Branch and bound over the links. A set of further links saves at most the sum of what
// LotRouter::most_saved() allows each, so only those that may repay their price are branched on.
#pragma once

#include <span>
#include <vector>

#include "bound/lot_router.hpp"

namespace flexlot::bound {

struct LinkChoice {
  std::vector<int> links;
  Route route;
  /// Of the route and the links. Infinite if none was found.
  double cost = 0;
  /// No choice within the budget costs less. It is below `cost` if the search was cut short.
  double bound = 0;
  /// The others that could save most, best first.
  std::vector<int> runners_up;
};

LinkChoice choose_links(const LotRouter& router, std::span<const Offer> offers,
                        std::span<const PricedLink> links, double budget, LinkCount count = {});

}  // namespace flexlot::bound
