#include "io/tables/horizon_edit.hpp"

#include <algorithm>

#include "flexlot/instance.hpp"
#include "io/sheets/dates.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

using sheets::Stamp;

template <typename NewIndex>
void renumber(Horizon& horizon, NewIndex new_index) {
  for (int& period : horizon.of_mention) {
    if (period != kAbsent) period = new_index(period);
  }
}

}  // namespace

Gaps skipped_weeks(std::span<const Stamp> days) {
  Gaps gaps;
  for (int t = 1; t < std::ssize(days); ++t) {
    for (int day = days[t - 1].day_number() + 7; day < days[t].day_number(); day += 7) {
      gaps[t].emplace_back(sheets::stamp_around(day, Stamp::Unit::kDay)).minute = days[t].minute;
    }
  }
  return gaps;
}

Gaps skipped_months(std::span<const Stamp> days) {
  const auto month_of = [](int day) { return sheets::stamp_around(day, Stamp::Unit::kMonth); };
  const bool has_one_day =
      std::ranges::count(days, days[0].day, &Stamp::day) == std::ssize(days) && days[0].day < 30;
  Gaps gaps;
  for (int t = 1; t < std::ssize(days); ++t) {
    for (const Stamp& month : sheets::stamps_between(month_of(days[t - 1].day_number()),
                                                     month_of(days[t].day_number()), kMaxPeriods)) {
      const int begin = *sheets::first_day_of(month);
      const int last = *sheets::first_day_of(month_of(begin + 31)) - 1;
      gaps[t].push_back(sheets::stamp_around(
          has_one_day ? std::min(begin + days[0].day - 1, last) : last, Stamp::Unit::kDay));
    }
  }
  return gaps;
}

std::vector<std::string> insert_periods(Horizon& horizon, const Gaps& gaps) {
  std::size_t count = horizon.labels.size();
  for (const auto& gap : gaps) count += gap.second.size();
  if (count > 10 * kMaxPeriods) require_count("periods", static_cast<double>(count), kMaxPeriods);
  // Bare numbers under the heading "Week" stay bare.
  const bool is_bare = sheets::stamp_of(horizon.labels.front()).unit == Stamp::Unit::kCount &&
                       horizon.stamps.front().is_calendar() && horizon.stamps.front().year == 0;
  std::vector<std::string> labels;
  std::vector<Stamp> stamps;
  std::vector<std::string> added;
  std::vector<int> places;
  for (int t = 0; t < std::ssize(horizon.labels); ++t) {
    if (const auto gap = gaps.find(t); gap != gaps.end()) {
      for (const Stamp& stamp : gap->second) {
        stamps.push_back(stamp);
        labels.push_back(is_bare ? std::to_string(stamp.number) : sheets::label_for(stamp));
        added.push_back(quote(labels.back()));
      }
    }
    places.push_back(static_cast<int>(labels.size()));
    stamps.push_back(horizon.stamps[t]);
    labels.push_back(horizon.labels[t]);
  }
  horizon.labels = std::move(labels);
  horizon.stamps = std::move(stamps);
  renumber(horizon, [&](int period) { return places[period]; });
  return added;
}

void regroup(Horizon& horizon, const std::vector<int>& days, std::vector<Stamp> periods) {
  std::vector<int> begins;
  horizon.labels.clear();
  for (const Stamp& period : periods) {
    begins.push_back(*sheets::first_day_of(period));
    horizon.labels.push_back(sheets::label_for(period));
  }
  horizon.stamps = std::move(periods);
  horizon.is_grouped = true;
  renumber(horizon, [&](int period) {
    return std::max(
        static_cast<int>(std::ranges::upper_bound(begins, days[period]) - begins.begin()) - 1, 0);
  });
}

void begin_with(Horizon& horizon, int period) {
  horizon.labels.erase(horizon.labels.begin(), horizon.labels.begin() + period);
  horizon.stamps.erase(horizon.stamps.begin(), horizon.stamps.begin() + period);
  horizon.is_grouped = true;
  renumber(horizon, [&](int old) { return std::max(old - period, 0); });
}

}  // namespace flexlot::tables
