#include "io/tables/plan_start.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/sheets/dates.hpp"
#include "io/tables/calendar.hpp"
#include "io/tables/horizon_edit.hpp"
#include "io/tables/measure.hpp"
#include "io/tables/period_finder.hpp"
#include "io/tables/period_lengths.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

using sheets::first_day_of;
using sheets::Stamp;
using Unit = Stamp::Unit;

// On the scale of the periods. Its unit is kNone if it has no place there.
Stamp start_among(Stamp start, const Stamp& first) {
  if (const std::optional<int> day = first_day_of(start); day && first.is_calendar()) {
    start = sheets::stamp_around(*day, first.unit);
  }
  if (first.year == 0) start.year = 0;
  if (start.unit == Unit::kCount && start.prefix.empty()) start.prefix = first.prefix;
  return start.has_scale_of(first) ? start : Stamp();
}

int period_with(const Stamp& start, const Horizon& horizon) {
  const std::optional<int> day = first_day_of(start);
  if (day && std::ranges::all_of(horizon.stamps, [](const Stamp& stamp) {
        return first_day_of(stamp).has_value();
      })) {
    const auto has_begun = [&](const Stamp& stamp) { return *first_day_of(stamp) <= *day; };
    return static_cast<int>(std::ranges::count_if(horizon.stamps, has_begun)) - 1;
  }
  const auto found = std::ranges::find(horizon.stamps, start_among(start, horizon.stamps.front()));
  return found == horizon.stamps.end() || found->unit == Unit::kNone
             ? kAbsent
             : static_cast<int>(found - horizon.stamps.begin());
}

// Those from the start up to the first that is listed. Empty if that cannot be said.
std::vector<Stamp> periods_before(const Stamp& given, const Horizon& horizon,
                                  const Timing& timing) {
  const Stamp& first = horizon.stamps.front();
  const Stamp start = start_among(given, first);
  if (start.unit == Unit::kNone || (first.unit == Unit::kDay && first.year == 0)) return {};
  if (first.unit == Unit::kDay && !timing.length) {
    const std::vector<double> lengths = lengths_of(horizon.stamps);
    if (lengths.empty() || lengths.front() != kWeekLength) return {};
    const int weeks = std::min((first.day_number() - start.day_number() + 6) / 7, kMaxPeriods);
    std::vector<Stamp> periods;
    for (int k = weeks; k > 0; --k)
      periods.push_back(sheets::stamp_around(first.day_number() - 7 * k, Unit::kDay));
    return periods;
  }
  std::vector<Stamp> periods = sheets::stamps_between(start, first, kMaxPeriods);
  periods.insert(periods.begin(), start);
  const bool wraps = first.is_calendar() && first.year == 0;
  const bool is_earlier =
      wraps ? static_cast<double>(periods.size()) * length_of(first.unit) <= kYearLength / 2
            : start < first;
  return is_earlier ? periods : std::vector<Stamp>();
}

}  // namespace

bool begin_at_start(Horizon& horizon, const Timing& timing, const Table& demand,
                    Findings& findings) {
  const std::span label(&timing.start, 1);
  const Dating dating = dating_of(label);
  if (dating.ambiguous) {
    findings.fault(timing.place_of_start, ambiguous_date(timing.start));
    return false;
  }
  int period = PeriodFinder(horizon.labels).match(label).periods.front();
  if (period == kAbsent) period = period_with(dating.stamps.front(), horizon);
  if (period == 0) return true;
  std::string_view outcome = "and demand before that is due in this first period";
  if (period > 0) {
    begin_with(horizon, period);
  } else if (auto earlier = periods_before(dating.stamps.front(), horizon, timing);
             !earlier.empty()) {
    insert_periods(horizon, {{0, std::move(earlier)}});
    outcome = "before any demand is due";
  } else {
    findings.fault(timing.place_of_start,
                   fmt::format("the start {} has no place among the periods from {} to {}. Give "
                               "one of them, or give dates and "
                               "the setting period_length.",
                               quote(timing.start), quote(horizon.labels.front()),
                               quote(horizon.labels.back())));
    return false;
  }
  findings.assumptions().add(
      Weight::kConversion, demand.place(),
      fmt::format("the plan starts with {}, {}.", quote(horizon.labels.front()), outcome));
  return true;
}

}  // namespace flexlot::tables
