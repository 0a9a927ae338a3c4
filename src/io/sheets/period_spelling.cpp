#include "io/sheets/period_spelling.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cmath>
#include <optional>

#include "io/sheets/label_tokens.hpp"
#include "io/sheets/period_range.hpp"

namespace flexlot::sheets {
namespace {

using Unit = Stamp::Unit;

constexpr int kMinutesInADay = 24 * 60;
// A date that lost its format is a number of this size: the years 2009 to 2064.
constexpr int kLeastSerial = 40'000;
constexpr int kMostSerial = 60'000;
constexpr int kLeastShortYear = 20;

std::chrono::year_month_day date_of(int year, int month, int day) {
  return {std::chrono::year(year), std::chrono::month(month), std::chrono::day(day)};
}

bool is_full_year(const Token& token) {
  return token.digits == 4 && token.value >= 1900 && token.value < 2200;
}

// -1 if it is none.
int year_of(const Token& token) {
  if (is_full_year(token)) return token.value;
  return token.digits == 2 ? 2000 + token.value : -1;
}

Stamp day_stamp(int year, int month, int day) {
  const bool exists =
      year >= 0 && month <= 12 && day <= 31 && date_of(year == 0 ? 2000 : year, month, day).ok();
  return exists ? Stamp{Unit::kDay, "", year, month, day} : Stamp();
}

Stamp part_of_year(Unit unit, int year, int number) {
  const int most = unit == Unit::kWeek ? 53 : (unit == Unit::kMonth ? 12 : 4);
  return year >= 0 && number >= 1 && number <= most ? Stamp{unit, "", year, number} : Stamp();
}

class StampReader {
 public:
  StampReader(const LabelTokens& label, const Reading& reading)
      : shape_(label.shape),
        tokens_(label.tokens),
        reading_(reading),
        is_day_first_(reading.is_day_first || label.is_dotted) {}

  Stamp read() const {
    if (shape_.find('M') != std::string::npos) return with_month_name();
    if (shape_.find('W') != std::string::npos) return numbered_part('W', Unit::kWeek);
    if (shape_.find('Q') != std::string::npos) return numbered_part('Q', Unit::kQuarter);
    if (shape_.find('X') != std::string::npos) return counted();
    return numbers_only();
  }

 private:
  int value(int k) const { return tokens_[k].value; }
  bool is_year(int k) const { return is_full_year(tokens_[k]); }
  bool is_short_year(int k) const {
    return reading_.has_short_year && tokens_[k].digits == 2 && value(k) >= kLeastShortYear;
  }

  bool is_full() const { return reading_.vocabulary == Vocabulary::kFull; }

  // As ERP systems write them: 202703 and 20270301.
  Stamp packed(Unit pair) const {
    const int digits = tokens_[0].digits;
    const int year = value(0) / (digits == 8 ? 10'000 : 100);
    if (!is_full() || (digits != 6 && digits != 8) || year < 2000 || year >= 2100) return {};
    return digits == 6 ? part_of_year(pair, year, value(0) % 100)
                       : day_stamp(year, value(0) / 100 % 100, value(0) % 100);
  }

  Stamp numbers_only() const {
    const Unit pair = reading_.pairs_are_weeks ? Unit::kWeek : Unit::kMonth;
    if (shape_ == "N") {
      if (Stamp stamp = packed(pair); stamp.unit != Unit::kNone) return stamp;
      if (value(0) >= kLeastSerial && value(0) < kMostSerial) {
        return stamp_of_serial(value(0), false);
      }
      return {Unit::kCount, "", 0, value(0)};
    }
    if (shape_ == "NN" && is_year(0)) return part_of_year(pair, value(0), value(1));
    if (shape_ == "NN" && (is_year(1) || is_short_year(1))) {
      return part_of_year(pair, year_of(tokens_[1]), value(0));
    }
    if (shape_ == "NNN" && is_year(0)) return day_stamp(value(0), value(1), value(2));
    if (shape_ != "NN" && shape_ != "NNN") return {};
    const int day = is_day_first_ ? 0 : 1;
    return day_stamp(shape_ == "NN" ? 0 : year_of(tokens_[2]), value(1 - day), value(day));
  }

  Stamp with_month_name() const {
    if (shape_ == "M") return part_of_year(Unit::kMonth, 0, value(0));
    if (shape_ == "MN" && (is_year(1) || is_short_year(1))) {
      return part_of_year(Unit::kMonth, year_of(tokens_[1]), value(0));
    }
    if (shape_ == "NM" && is_year(0)) return part_of_year(Unit::kMonth, value(0), value(1));
    if (shape_ == "MN") return day_stamp(0, value(0), value(1));
    if (shape_ == "NM") return day_stamp(0, value(1), value(0));
    if (shape_ == "MNN") return day_stamp(year_of(tokens_[2]), value(0), value(1));
    if (shape_ != "NMN") return {};
    return is_year(0) ? day_stamp(value(0), value(1), value(2))
                      : day_stamp(year_of(tokens_[2]), value(1), value(0));
  }

  Stamp numbered_part(char word, Unit unit) const {
    std::string shape = shape_;
    shape[shape.find(word)] = '*';
    if (shape == "*N") return part_of_year(unit, 0, value(1));
    if (shape == "N*") return part_of_year(unit, 0, value(0));
    if (shape == "N*N" && tokens_[0].digits == 1) {
      return part_of_year(unit, year_of(tokens_[2]), value(0));  // 1Q27
    }
    if (shape == "N*N") return part_of_year(unit, year_of(tokens_[0]), value(2));
    if (shape != "*NN") return {};
    return is_year(1) ? part_of_year(unit, value(1), value(2))
                      : part_of_year(unit, year_of(tokens_[2]), value(1));
  }

  Stamp counted() const {
    const std::string& prefix = tokens_[shape_.find('X')].word;
    if (is_full() && shape_ == "NXN" && is_year(0) && prefix == "m") {
      return part_of_year(Unit::kMonth, value(0), value(2));
    }
    if (is_full() && shape_ == "NXN" && is_year(0) && prefix == "t") {
      return part_of_year(Unit::kQuarter, value(0), value(2));
    }
    if (is_full() && shape_ == "XNN" && is_year(2) && (prefix == "m" || prefix == "t")) {
      return part_of_year(prefix == "m" ? Unit::kMonth : Unit::kQuarter, value(2), value(1));
    }
    if (is_full() && shape_ == "NXN" && tokens_[0].digits == 2) {
      return {Unit::kCount, prefix, year_of(tokens_[0]), value(2)};  // FY27 P01
    }
    if (shape_ == "XN") return {Unit::kCount, prefix, 0, value(1)};
    if (shape_ == "NXN" && is_year(0)) return {Unit::kCount, prefix, value(0), value(2)};
    if (shape_ == "XNN" && is_year(2)) return {Unit::kCount, prefix, value(2), value(1)};
    return {};
  }

  const std::string& shape_;
  const std::vector<Token>& tokens_;
  Reading reading_;
  bool is_day_first_;
};

}  // namespace

bool Stamp::has_scale_of(const Stamp& other) const {
  return unit != Unit::kNone && unit == other.unit && prefix == other.prefix &&
         (year == 0) == (other.year == 0);
}

bool Stamp::may_be(const Stamp& other) const {
  if (unit > other.unit) return other.may_be(*this);
  if (unit == Unit::kNone || number != other.number || extent != other.extent) return false;
  if (year != 0 && other.year != 0 && year != other.year) return false;
  if (unit == Unit::kDay && other.unit == Unit::kMonth) return day == 1 && minute == 0;
  if (unit == Unit::kCount && other.unit == Unit::kWeek) return prefix.empty();
  return unit == other.unit && day == other.day && minute == other.minute &&
         (prefix == other.prefix || prefix.empty() || other.prefix.empty());
}

std::string Stamp::iso_date() const {
  const std::string date = fmt::format("{:04}-{:02}-{:02}", year, number, day);
  return minute == 0 ? date : fmt::format("{} {:02}:{:02}", date, minute / 60, minute % 60);
}

int Stamp::day_number() const {
  const std::chrono::sys_days days = date_of(year, number, day);
  return static_cast<int>(days.time_since_epoch().count());
}

Stamp stamp_of(std::string_view label, const Reading& reading) {
  Stamp single = single_stamp_of(label, reading);
  if (reading.vocabulary == Vocabulary::kRelease1 ||
      (single.unit != Unit::kNone && !(reading.prefers_ranges && single.unit == Unit::kWeek)))
    return single;
  return range_stamp_of(label, reading).value_or(single);
}

Stamp single_stamp_of(std::string_view label, const Reading& reading) {
  const std::optional<LabelTokens> tokens = tokens_of(label, reading.vocabulary);
  if (!tokens) return {};
  Stamp stamp = StampReader(*tokens, reading).read();
  if (stamp.unit == Unit::kDay) stamp.minute = tokens->minute;
  return stamp.unit == Unit::kDay || tokens->minute == 0 ? stamp : Stamp();
}

Stamp stamp_of_serial(double serial, bool counts_from_1904) {
  if (!(serial >= 0 && serial < 2.9e6)) return {};
  // 23:59:59 is still that day.
  const auto minutes = std::llround(serial * kMinutesInADay * 60) / 60;
  const std::chrono::days days(minutes / kMinutesInADay);
  // Excel counts a 29 February 1900 that never was, so later days count from a day earlier.
  const std::chrono::sys_days zero =
      counts_from_1904 ? date_of(1904, 1, 1) : date_of(1899, 12, days.count() < 60 ? 31 : 30);
  const std::chrono::year_month_day date(zero + days);
  return {.unit = Unit::kDay,
          .year = static_cast<int>(date.year()),
          .number = static_cast<int>(static_cast<unsigned>(date.month())),
          .day = static_cast<int>(static_cast<unsigned>(date.day())),
          .minute = static_cast<int>(minutes % kMinutesInADay)};
}

}  // namespace flexlot::sheets
