// Between a plan's lots and the search's allocations.
#pragma once

#include <span>
#include <vector>

#include "flexlot/plan.hpp"
#include "search/schedule.hpp"

namespace flexlot::search {

/// Makes everything as late as the allocations allow, on the cheapest link first. It works from the
/// instance's own numbers, so none of the search's rounding reaches the plan.
std::vector<Lot> to_lots(const Instance& instance, const ScaledPlant& plant,
                         std::span<const ScheduledLot> allocations);

/// The time that the lots take. They are rounded up to their sizes, and cut to the time there is.
std::vector<ScheduledLot> to_allocations(const ScaledPlant& plant, std::span<const Lot> lots);

}  // namespace flexlot::search
