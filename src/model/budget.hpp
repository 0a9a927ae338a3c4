// Buying links. `bought` holds indexes into Instance::links.
#pragma once

#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot {

/// The most that methods may spend. Link costs such as 0.1 + 0.2 must fit a budget of 0.3.
inline double spending_limit(double budget) { return budget * (1 + 1e-9); }

/// What the links cost together.
double spent_on(const Instance& instance, const std::vector<int>& bought);

/// How many links with a price this budget could buy at most.
int most_links(const Instance& instance, double budget);

/// Whether the budget can pay for some link that has a price.
bool has_links_to_choose(const Instance& instance);

/// The plant with only its installed links and these, which then count as installed.
Instance with_only(const Instance& instance, const std::vector<int>& bought);

}  // namespace flexlot
