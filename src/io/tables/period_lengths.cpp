#include "io/tables/period_lengths.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "flexlot/instance.hpp"
#include "io/sheets/dates.hpp"
#include "io/tables/measure.hpp"

namespace flexlot::tables {
namespace {

using sheets::Stamp;
using Unit = Stamp::Unit;

constexpr int kFriday = 4;

// Days without a year get one, so that they can be counted.
std::vector<Stamp> with_years(std::span<const Stamp> stamps) {
  const auto is_leap_day = [](const Stamp& stamp) { return stamp.number == 2 && stamp.day == 29; };
  std::vector<Stamp> dated(stamps.begin(), stamps.end());
  int year = std::ranges::any_of(stamps, is_leap_day) ? 2000 : 2001;
  for (std::size_t t = 0; t < dated.size(); ++t) {
    if (stamps[t].unit != Unit::kDay || stamps[t].year != 0) continue;
    if (t > 0 && stamps[t - 1].unit == Unit::kDay && stamps[t] < stamps[t - 1]) ++year;
    dated[t].year = year;
  }
  return dated;
}

std::int64_t minutes_between(const Stamp& from, const Stamp& to) {
  return std::int64_t{to.day_number() - from.day_number()} * 24 * 60 + to.minute - from.minute;
}

bool is_month_end(const Stamp& day) {
  return sheets::stamp_around(day.day_number() + 1, Unit::kDay).day == 1;
}

bool are_monthly(std::span<const Stamp> days) {
  const auto is_alike = [&](const Stamp& day) {
    return day.day == days[0].day && day.minute == days[0].minute;
  };
  return days.size() > 1 &&
         (std::ranges::all_of(days, is_alike) || std::ranges::all_of(days, is_month_end));
}

bool are_working_days(std::span<const Stamp> days, bool knows_weekdays) {
  if (days.size() < 2) return false;
  int weekends = 0;
  for (std::size_t t = 1; t < days.size(); ++t) {
    const int step = days[t].day_number() - days[t - 1].day_number();
    const int weekday = sheets::weekday_of(days[t - 1].day_number());
    if (step == 1) continue;
    const bool is_weekend = knows_weekdays
                                ? weekday >= kFriday && weekday + step == 7
                                : (step == 2 || step == 3) && std::ssize(days) > 5 * weekends + 2;
    if (!is_weekend) return false;
    ++weekends;
  }
  return weekends > 0;
}

// Of the day with index `t`, which another day follows.
double until_next_day(std::span<const Stamp> stamps, std::size_t t) {
  // Weeks may lead up to months.
  const auto end = std::find_if(stamps.begin() + t, stamps.end(),
                                [](const Stamp& stamp) { return stamp.unit != Unit::kDay; });
  const std::span<const Stamp> rest(stamps.begin() + t, end);
  const std::int64_t minutes = minutes_between(stamps[t], stamps[t + 1]);
  const bool may_be_weeks = t > 0 && rest.size() == 2 && minutes == 28 * 24 * 60 &&
                            !are_monthly(stamps.subspan(t - 1, 2));
  if (!are_monthly(rest) || may_be_weeks)
    return static_cast<double>(minutes) * kDayLength / (24 * 60);
  return kMonthLength *
         (12 * (stamps[t + 1].year - stamps[t].year) + stamps[t + 1].number - stamps[t].number);
}

// "Month 1" and "Day 1" say how long they are, though not when.
std::vector<double> lengths_of_counts(std::span<const Stamp> stamps) {
  const sheets::Terms terms = sheets::terms_of(stamps.front().prefix);
  const auto is_unlike = [](const Stamp& one, const Stamp& next) {
    return !one.has_scale_of(next) || next.number != one.number + 1;
  };
  if (stamps.front().prefix.size() < 3 || terms.size() != 1 ||
      !sheets::is_among(terms[0].word, " day month ") ||
      std::ranges::adjacent_find(stamps, is_unlike) != stamps.end()) {
    return {};
  }
  std::vector<double> lengths(stamps.size(), terms[0].word == "day" ? kDayLength : kMonthLength);
  return lengths;
}

// 0 if it is unknown.
double until_next(std::span<const Stamp> stamps, std::size_t t) {
  const Stamp& own = stamps[t];
  const Stamp& next = stamps[t + 1];
  if (own.unit == Unit::kDay) {
    if (next.unit == Unit::kDay) return until_next_day(stamps, t);
    const std::optional<int> end = sheets::first_day_of(next);
    return end ? (*end - own.day_number()) * kDayLength : 0;
  }
  if (own.unit == next.unit && !own.has_scale_of(next)) return 0;
  const std::size_t skipped =
      own.unit == next.unit ? sheets::stamps_between(own, next, kMaxPeriods).size() : 0;
  return length_of(own.unit) * static_cast<double>(skipped + own.extent);
}

}  // namespace

Rhythm rhythm_of(std::span<const Stamp> days) {
  assert(std::ranges::count(days, Unit::kDay, &Stamp::unit) == std::ssize(days));
  const std::vector<Stamp> dated = with_years(days);
  if (are_monthly(dated)) return Rhythm::kMonths;
  if (are_working_days(dated, !days.empty() && days[0].year != 0)) return Rhythm::kWorkingDays;
  bool is_even = true;
  bool is_weekly = true;
  for (std::size_t t = 1; t < dated.size(); ++t) {
    const std::int64_t minutes = minutes_between(dated[t - 1], dated[t]);
    is_even = is_even && minutes == minutes_between(dated[0], dated[1]);
    is_weekly = is_weekly && minutes % (7 * 24 * 60) == 0;
  }
  if (is_even) return Rhythm::kEven;
  return is_weekly ? Rhythm::kWeeks : Rhythm::kUneven;
}

double length_of(Unit unit) {
  if (unit == Unit::kDay) return kDayLength;
  if (unit == Unit::kWeek) return kWeekLength;
  return unit == Unit::kMonth ? kMonthLength : 3 * kMonthLength;
}

int day_after(const Stamp& period, double length) {
  const int begin = *sheets::first_day_of(period);
  if (std::fmod(length, kMonthLength) != 0)
    return begin + static_cast<int>(std::ceil(length / kDayLength));
  Stamp end = sheets::stamp_around(begin, Unit::kDay);
  const int months = end.number - 1 + static_cast<int>(length / kMonthLength);
  end.year += months / 12;
  end.number = months % 12 + 1;
  return end.day_number();
}

std::vector<double> lengths_of(std::span<const Stamp> stamps) {
  if (stamps.empty()) return {};
  if (!std::ranges::all_of(stamps, &Stamp::is_calendar)) return lengths_of_counts(stamps);
  const bool are_days = std::ranges::count(stamps, Unit::kDay, &Stamp::unit) == std::ssize(stamps);
  if (are_days && rhythm_of(stamps) == Rhythm::kWorkingDays) {
    std::vector<double> days(stamps.size(), kDayLength);
    return days;
  }
  const std::vector<Stamp> dated = with_years(stamps);
  std::vector<double> lengths;
  for (std::size_t t = 0; t + 1 < dated.size(); ++t) lengths.push_back(until_next(dated, t));
  const Unit last = stamps.back().unit;
  const int extent = stamps.back().extent;
  const bool is_like_previous = stamps.size() > 1 && stamps[stamps.size() - 2].unit == last &&
                                stamps[stamps.size() - 2].extent == extent;
  if (!is_like_previous && last == Unit::kDay && extent == 1) return {};
  lengths.push_back(is_like_previous ? lengths.back() : length_of(last) * extent);
  const bool is_known = std::ranges::min(lengths) > 0 &&
                        (are_days || std::ranges::none_of(stamps, [](const Stamp& stamp) {
                           return stamp.unit == Unit::kDay && stamp.year == 0;
                         }));
  return is_known ? lengths : std::vector<double>();
}

}  // namespace flexlot::tables
