#pragma once

#include <vector>

#include "search/schedule.hpp"

namespace flexlot::search {

/// A first plan for a plant with rules of lots and stock. Period by period, an item that is short
/// gets a lot that lasts until holding it would cost more than a setup.
///
/// It keeps every size and every limit on stock. It may leave a never-late item late.
std::vector<ScheduledLot> make_forward_plan(const ScaledPlant& plant);

}  // namespace flexlot::search
