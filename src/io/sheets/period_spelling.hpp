// What a period's label says about its place in time: "Jan 2027", "W05", "31/01/2027" or "P3".
#pragma once

#include <compare>
#include <string>
#include <string_view>

#include "io/sheets/words.hpp"

namespace flexlot::sheets {

/// The choices that one label may leave open, and that a set of labels often settles.
struct Reading {
  bool is_day_first = true;      ///< 03/04 is the third of April.
  bool has_short_year = false;   ///< Jan-27 is a month of 2027, and not a day.
  bool pairs_are_weeks = false;  ///< 2027-05 is a week, and not a month.
  Vocabulary vocabulary = Vocabulary::kFull;
  bool prefers_ranges = false;  ///< W10-13 is four weeks, and not a week of 2013.
};

struct Stamp {
  enum class Unit { kNone, kCount, kDay, kWeek, kMonth, kQuarter };

  Unit unit = Unit::kNone;
  /// Of a count: the "p" of "P3".
  std::string prefix;
  /// 0 if the label has none.
  int year = 0;
  /// The count, week, quarter or month. A day has its month here.
  int number = 0;
  int day = 0;
  int minute = 0;
  /// How many of its unit it covers, as "W3-W6" does four. The rest is of the first.
  int extent = 1;

  bool is_calendar() const { return unit != Unit::kNone && unit != Unit::kCount; }
  /// Stamps of one scale are ordered in time.
  bool has_scale_of(const Stamp& other) const;
  /// Whether the two may be spellings of one period, as "Jan" and "2027-01-01" are.
  bool may_be(const Stamp& other) const;
  /// "2027-01-31" or "2027-01-31 06:00", for a day that has its year.
  std::string iso_date() const;
  /// Days since 1970, for a day that has its year.
  int day_number() const;

  auto operator<=>(const Stamp&) const = default;  // NOLINT(modernize-use-nullptr): misfires
};

/// Its unit is kNone if the label is free text. Months may be in English, Portuguese, Spanish,
/// German, French, Italian or Dutch.
Stamp stamp_of(std::string_view label, const Reading& reading = {});
/// The same, but it takes no label for a range.
Stamp single_stamp_of(std::string_view label, const Reading& reading);

/// Of a date as spreadsheets count it. Its unit is kNone if there is no such date.
Stamp stamp_of_serial(double serial, bool counts_from_1904);

}  // namespace flexlot::sheets
