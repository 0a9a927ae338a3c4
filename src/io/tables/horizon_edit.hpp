// Changes to a horizon that keep each mention with its period.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "io/tables/horizon.hpp"

namespace flexlot::tables {

/// By the index of the period that they go before.
using Gaps = std::map<int, std::vector<sheets::Stamp>>;

/// Between dates on one weekday, or on one day of the month.
Gaps skipped_weeks(std::span<const sheets::Stamp> days);
Gaps skipped_months(std::span<const sheets::Stamp> days);

/// Returns their labels, quoted. Throws InputError far past the limit on periods.
std::vector<std::string> insert_periods(Horizon& horizon, const Gaps& gaps);

/// Replaces the periods with dated ones. `days` has a day for each old one, which says where it
/// goes: one before them all goes into the first.
void regroup(Horizon& horizon, const std::vector<int>& days, std::vector<sheets::Stamp> periods);

/// The periods before this one become part of it.
void begin_with(Horizon& horizon, int period);

}  // namespace flexlot::tables
