// Figures that carry their unit with them: "1:30", "90 min", "4k".
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/sheets/terms.hpp"

namespace flexlot::sheets {

struct ClockTime {
  double seconds = 0;
  /// "1:30" is counted as hours and minutes, but may be minutes and seconds.
  bool is_pair = false;
};

/// Of "1:30", "40:00:00", "0:00:04.5" or "1h30".
std::optional<ClockTime> clock_time_of(std::string_view text);

/// As clock_time_of() reads it. The seconds are left out only if they are 0, and not shown.
std::string clock_text(double days, bool shows_seconds);

struct MarkedFigure {
  std::string_view number;
  Terms units;
};

/// Nothing unless it is a number, and then units alone.
std::optional<MarkedFigure> marked_figure_of(std::string_view text);

/// Of the unit, if the text names just one from a second to an hour. Else 0.
double seconds_in(std::string_view unit);

/// Whether it is a number, with or without its unit.
bool is_figure(std::string_view text);

}  // namespace flexlot::sheets
