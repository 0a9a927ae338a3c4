// From the periods that the demand names to those of the plan: it groups dates, fills gaps, and
// begins where the settings say.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "flexlot/io.hpp"
#include "io/tables/horizon.hpp"

namespace flexlot::tables {

struct Timing {
  std::optional<PeriodLength> length;
  /// Empty if there is none.
  std::string start;
  std::string place_of_start;
  /// Gives the periods' labels in the capacity table.
  std::function<std::vector<std::string>()> calendar;
};

/// With its lengths. It has no periods after a fault. Throws InputError past the limit.
Horizon planned_horizon(Horizon listed, const Table& demand, const Timing& timing,
                        CellReader& reader);

}  // namespace flexlot::tables
