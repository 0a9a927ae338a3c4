#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "flexlot/timetable.hpp"

namespace flexlot {

/// The part of a timetable for one machine and period. If empty, it lies where their lots would.
inline std::span<const TimedLot> lots_of_period(std::span<const TimedLot> table, int machine,
                                                int period) {
  const auto key = [](const TimedLot& timed) {
    return std::pair(timed.lot.machine, timed.lot.period);
  };
  return {std::ranges::lower_bound(table, std::pair(machine, period), {}, key),
          std::ranges::upper_bound(table, std::pair(machine, period), {}, key)};
}

}  // namespace flexlot
