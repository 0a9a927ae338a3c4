// What the units in a heading say about the figures below it.
#pragma once

#include <optional>
#include <string>

#include "io/sheets/terms.hpp"
#include "model/fields.hpp"

namespace flexlot::tables {

// Lengths of time in the calendar count twelfths of a day, so that all of these are whole.
inline constexpr double kDayLength = 12;
inline constexpr double kWeekLength = 7 * kDayLength;
inline constexpr double kYearLength = 365 * kDayLength;
inline constexpr double kMonthLength = kYearLength / 12;

struct NamedUnit {
  /// Empty if none is stated.
  std::string name;
  /// See Term::size.
  double size = 0;
};

struct Measure {
  /// A figure of 1 stands for `scale` units for every `per` units of goods.
  double scale = 1;
  double per = 1;
  NamedUnit time;
  /// Its name is "unit" for goods of any kind.
  NamedUnit goods;
  /// Of room in the store.
  NamedUnit space;
  std::string currency;
  /// The length of time that it accrues in. Its size is 0 for "period".
  NamedUnit span;
  /// Goods per time or space, where the field is time or space per goods.
  bool is_speed = false;
  bool is_percent = false;
};

/// Words are passed over. Nothing if the units contradict each other, or the dimension.
std::optional<Measure> measure_of(const sheets::Terms& terms, const Dimension& dimension);

/// Units that would do, as in `such as "(min)"`.
std::string example_units(const Dimension& dimension);

}  // namespace flexlot::tables
