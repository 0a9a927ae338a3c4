// Arithmetic on periods in the calendar. Days count from 1970, and weeks are those of ISO 8601.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/sheets/period_spelling.hpp"

namespace flexlot::sheets {

/// Nothing unless the stamp is in the calendar and has its year.
std::optional<int> first_day_of(const Stamp& stamp);

/// The day, week, month or quarter that has this day.
Stamp stamp_around(int day, Stamp::Unit unit);

/// 0 for a Monday.
int weekday_of(int day);

/// The periods after `from` and before `to`, which are of one scale. Without years, they wrap. It
/// stops at `most`.
std::vector<Stamp> stamps_between(const Stamp& from, const Stamp& to, int most);

/// A label that reads as the stamp again: "2027-W05", "2027-03", "Mar" or "P3".
std::string label_for(const Stamp& stamp);

}  // namespace flexlot::sheets
