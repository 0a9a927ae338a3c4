// Between a plan's lots and a schedule.
#pragma once

#include <span>
#include <vector>

#include "search/sequence/schedule.hpp"

namespace flexlot::search::sequence {

/// By machine and period, in running order.
std::vector<Lot> lots_of(const Schedule& schedule);

/// Replaces the schedule's runs and links by those of the lots, as far as the plant, its time and
/// its budget allow them, and adds the firm lots that they lack. Returns false if no quantities
/// were found, and leaves the schedule as it was.
bool load(std::span<const Lot> lots, Schedule& schedule, Random& random);

}  // namespace flexlot::search::sequence
