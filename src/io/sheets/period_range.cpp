#include "io/sheets/period_range.hpp"

#include <array>
#include <tuple>

#include "io/sheets/dates.hpp"

namespace flexlot::sheets {
namespace {

using Unit = Stamp::Unit;

constexpr std::size_t kLongestRange = 60;
constexpr auto kRangeSigns = std::to_array<std::string_view>(
    {"-", "\u2013", "..", " to ", " bis ", " a ", " à ", " au ", " al ", " t/m "});

bool is_bare_number(const Stamp& stamp) {
  return stamp.unit == Unit::kCount && stamp.prefix.empty();
}

// Each end lends the other what it leaves unsaid.
std::optional<Stamp> range_between(Stamp first, Stamp last) {
  if (is_bare_number(last) && first.unit == Unit::kWeek && last.number <= 53)
    last.unit = Unit::kWeek;
  if (is_bare_number(last) && first.unit == Unit::kDay)
    last = {Unit::kDay, "", 0, first.number, last.number};
  if (is_bare_number(first) && last.unit == Unit::kDay)
    first = {Unit::kDay, "", 0, last.number, first.number};
  if (!first.is_calendar() || first.unit != last.unit || first.day > 31 || last.day > 31 ||
      last.number < 1)
    return std::nullopt;
  const int wraps = last.number < first.number ? 1 : 0;
  if (first.year == 0 && last.year != 0) first.year = last.year - wraps;
  if (last.year == 0 && first.year != 0) last.year = first.year + wraps;
  if (first == last || (first.year != 0 && last < first)) return std::nullopt;
  if (first.unit == Unit::kDay) {
    Stamp from = first;
    if (first.year == 0) std::tie(from.year, last.year) = std::pair(2001, 2001 + wraps);
    first.extent = last.day_number() - from.day_number() + 1;
  } else {
    first.extent = static_cast<int>(stamps_between(first, last, 53).size()) + 2;
  }
  // What wraps around most of a year is something else, such as W27-26.
  const int most = first.unit == Unit::kDay ? 366 : (first.unit == Unit::kWeek ? 27 : 12);
  return first.extent > 1 && first.extent <= most ? std::optional(first) : std::nullopt;
}

}  // namespace

std::optional<Stamp> range_stamp_of(std::string_view label, const Reading& reading) {
  if (label.size() > kLongestRange) return std::nullopt;
  for (const std::string_view sign : kRangeSigns) {
    for (std::size_t at = 0; (at = label.find(sign, at + 1)) != std::string_view::npos;) {
      if (auto range = range_between(single_stamp_of(label.substr(0, at), reading),
                                     single_stamp_of(label.substr(at + sign.size()), reading))) {
        return range;
      }
    }
  }
  return std::nullopt;
}

}  // namespace flexlot::sheets
