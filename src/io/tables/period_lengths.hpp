// How long periods last, from their labels. Lengths are as in measure.hpp.
#pragma once

#include <span>
#include <vector>

#include "io/sheets/period_spelling.hpp"

namespace flexlot::tables {

/// How dates in order follow each other.
enum class Rhythm {
  kUneven,
  kEven,         ///< Also a single date.
  kWorkingDays,  ///< Every day but the weekends.
  kWeeks,        ///< On one weekday, with gaps.
  kMonths,       ///< On one day of the month, or on its last, perhaps with gaps.
};

/// The stamps are all days, and in order.
Rhythm rhythm_of(std::span<const sheets::Stamp> days);

/// Of a day, week, month or quarter.
double length_of(sheets::Stamp::Unit unit);

/// The first day past a period of this length, which has its year.
int day_after(const sheets::Stamp& period, double length);

/// Each period lasts until the next begins. The last is as long as the one before, unless it is a
/// week, month, quarter or range after periods of another kind. Empty if the labels do not tell.
std::vector<double> lengths_of(std::span<const sheets::Stamp> stamps);

}  // namespace flexlot::tables
