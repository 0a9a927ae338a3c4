#pragma once

#include "search/state.hpp"

namespace flexlot::search {

/// Fills an empty state with a quick plan, in time linear in the size of the plant.
///
/// It buys links only for items that have none. It then goes back from the last period, and makes
/// what is pending once holding it longer would cost more than a setup. What does not fit before
/// its date is made in the first idle time after it.
void make_first_plan(State& state);

}  // namespace flexlot::search
