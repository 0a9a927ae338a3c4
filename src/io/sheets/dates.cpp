#include "io/sheets/dates.hpp"

#include <fmt/format.h>

#include <array>
#include <cassert>
#include <chrono>

namespace flexlot::sheets {
namespace {

constexpr auto kShortMonths = std::to_array<std::string_view>(
    {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"});

int day_of(int year, int month, int day) {
  return Stamp{Stamp::Unit::kDay, "", year, month, day}.day_number();
}

int first_monday_of(int year) { return day_of(year, 1, 4) - weekday_of(day_of(year, 1, 4)); }

int parts_in_year(const Stamp& stamp, const Stamp& goal) {
  if (stamp.unit != Stamp::Unit::kWeek) return stamp.unit == Stamp::Unit::kMonth ? 12 : 4;
  if (stamp.year == 0) return std::max(52, goal.number);
  return (first_monday_of(stamp.year + 1) - first_monday_of(stamp.year)) / 7;
}

Stamp following(Stamp stamp, const Stamp& goal) {
  if (stamp.unit == Stamp::Unit::kDay) return stamp_around(stamp.day_number() + 1, stamp.unit);
  if (++stamp.number > parts_in_year(stamp, goal) && stamp.is_calendar()) {
    stamp.number = 1;
    if (stamp.year != 0) ++stamp.year;
  }
  return stamp;
}

}  // namespace

int weekday_of(int day) { return ((day + 3) % 7 + 7) % 7; }

std::optional<int> first_day_of(const Stamp& stamp) {
  if (!stamp.is_calendar() || stamp.year == 0) return std::nullopt;
  if (stamp.unit == Stamp::Unit::kDay) return stamp.day_number();
  if (stamp.unit == Stamp::Unit::kWeek) return first_monday_of(stamp.year) + 7 * (stamp.number - 1);
  return day_of(stamp.year, stamp.unit == Stamp::Unit::kMonth ? stamp.number : 3 * stamp.number - 2,
                1);
}

Stamp stamp_around(int day, Stamp::Unit unit) {
  // A week belongs to the year of its Thursday.
  if (unit == Stamp::Unit::kWeek) day += 3 - weekday_of(day);
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(day))};
  const int year = static_cast<int>(date.year());
  const int month = static_cast<int>(static_cast<unsigned>(date.month()));
  if (unit == Stamp::Unit::kDay)
    return {unit, "", year, month, static_cast<int>(static_cast<unsigned>(date.day()))};
  if (unit == Stamp::Unit::kWeek) return {unit, "", year, (day - first_monday_of(year)) / 7 + 1};
  return {unit, "", year, unit == Stamp::Unit::kMonth ? month : (month + 2) / 3};
}

std::vector<Stamp> stamps_between(const Stamp& from, const Stamp& to, int most) {
  assert(from.has_scale_of(to) && (from.unit != Stamp::Unit::kDay || from.year != 0));
  std::vector<Stamp> between;
  Stamp goal = to;
  goal.extent = 1;
  Stamp next = from;
  next.extent = 1;
  if (next == goal || (!from.is_calendar() && from.year != to.year)) return between;
  const bool wraps = from.is_calendar() && from.year == 0;
  for (int step = 1; std::ssize(between) < most; ++step) {
    next = following(next, goal);
    if (wraps ? next == goal : !(next < goal)) break;
    if (step >= from.extent) between.push_back(next);
  }
  return between;
}

std::string label_for(const Stamp& stamp) {
  const std::string year = stamp.year == 0 ? "" : fmt::format("{}-", stamp.year);
  switch (stamp.unit) {
    case Stamp::Unit::kDay:
      return stamp.iso_date();
    case Stamp::Unit::kWeek:
      return fmt::format("{}W{:0{}}", year, stamp.number, stamp.year == 0 ? 1 : 2);
    case Stamp::Unit::kMonth:
      return stamp.year == 0 ? std::string(kShortMonths[stamp.number - 1])
                             : fmt::format("{}{:02}", year, stamp.number);
    case Stamp::Unit::kQuarter:
      return fmt::format("{}Q{}", year, stamp.number);
    default:
      std::string prefix = stamp.prefix;
      if (!prefix.empty() && prefix[0] >= 'a' && prefix[0] <= 'z')
        prefix[0] = static_cast<char>(prefix[0] - 'a' + 'A');
      return fmt::format("{}{}{}{}", year, prefix, prefix.size() > 1 ? " " : "", stamp.number);
  }
}

}  // namespace flexlot::sheets
