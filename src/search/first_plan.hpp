#pragma once

#include <vector>

#include "search/schedule.hpp"

namespace flexlot::search {

/// A quick plan, in time about linear in the size of the plant.
///
/// It buys links only for items that have none. It then goes back from the last period, and makes
/// what is pending once holding it longer would cost more than a setup. What does not fit before
/// its date is made in the first idle time after it. A plant with rules is planned forwards
/// instead.
std::vector<ScheduledLot> make_first_plan(const ScaledPlant& plant);

}  // namespace flexlot::search
