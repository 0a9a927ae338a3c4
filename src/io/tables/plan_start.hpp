#pragma once

#include "io/tables/timeline.hpp"

namespace flexlot::tables {

/// Makes the period that has the setting `start` the first. Demand before it is due in it, and
/// periods up to the first demand are added. False after a fault.
bool begin_at_start(Horizon& horizon, const Timing& timing, const Table& demand,
                    Findings& findings);

}  // namespace flexlot::tables
