#include "io/tables/measure.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/sheets/currencies.hpp"

namespace flexlot::tables {
namespace {

using sheets::Term;
using sheets::TermKind;

class MeasureReader {
 public:
  explicit MeasureReader(const Dimension& dimension) : dimension_(dimension) {}

  std::optional<Measure> read(const sheets::Terms& terms) && {
    for (const Term& term : terms) {
      if (!take(term)) return std::nullopt;
    }
    if (!settle_count()) return std::nullopt;
    if (measure_.is_speed && (has_time_above_ || has_goods_below_)) return std::nullopt;
    const bool says_speed = has_term(terms, "speed") || has_term(terms, "rate");
    if (is_time_per_goods() && says_speed && !has_time_above_) measure_.is_speed = true;
    if (dimension_.space == 1 && has_term(terms, "inverse")) measure_.is_speed = true;
    // "Backlog (units)" is a quantity, and "Unit cost" is not.
    const bool says_money = !measure_.currency.empty() || has_term(terms, "cost") ||
                            has_term(terms, "price") || has_term(terms, "value");
    if (dimension_.money == 1 && !measure_.goods.name.empty() && !has_goods_below_ && !says_money) {
      return std::nullopt;
    }
    const bool counts_goods = dimension_.goods == 0 && !measure_.goods.name.empty();
    if (counts_goods && !measure_.time.name.empty()) return std::nullopt;
    return std::move(measure_);
  }

 private:
  bool is_time_per_goods() const { return dimension_.time == 1 && dimension_.goods == -1; }

  static bool set(NamedUnit& unit, std::string name, double size) {
    if (!unit.name.empty() && (unit.name != name || unit.size != size)) return false;
    unit = {std::move(name), size};
    return true;
  }

  // A number after "per" that no length of time has claimed counts goods.
  bool settle_count() {
    if (count_ == 1) return true;
    if (dimension_.goods >= 0 || (measure_.per != 1 && measure_.per != count_)) return false;
    measure_.per = std::exchange(count_, 1);
    return true;
  }

  bool take(const Term& term) {
    if (term.kind == TermKind::kIdle) return true;
    const bool follows_per = std::exchange(follows_per_, false);
    const bool is_length = term.kind == TermKind::kSpan || term.kind == TermKind::kTime;
    if (!(is_length && follows_per) && !settle_count()) return false;
    switch (term.kind) {
      case TermKind::kPer:
        return follows_per_ = is_below_ = true;
      case TermKind::kScale:
        return take_scale(term.size, follows_per);
      case TermKind::kMinuteOrMillion:
        if (dimension_.time != 0) return take_time({TermKind::kTime, "minute", 60}, follows_per);
        return !follows_per && take_scale(1e6, false);
      case TermKind::kTime:
        return take_time(term, follows_per || (is_below_ && term.size == 0));
      case TermKind::kSpan:
        if (term.word == "fortnight") return follows_per && take_span(term.word, 2 * kWeekLength);
        return take_span(term.word, term.word == "week" ? kWeekLength : term.size * kMonthLength);
      case TermKind::kGoods:
        return take_goods(term, follows_per);
      case TermKind::kCurrency:
        return take_currency(term, follows_per);
      case TermKind::kPercent:
        measure_.is_percent = true;
        return dimension_ == Dimension() || (dimension_.money == 1 && dimension_.accrues);
      default:
        is_below_ = false;
        return true;
    }
  }

  bool take_scale(double size, bool follows_per) {
    if (follows_per) {
      count_ = size;
      return follows_per_ = true;
    }
    const bool is_new = measure_.scale == 1 || measure_.scale == size;
    measure_.scale = size;
    return is_new;
  }

  bool take_time(const Term& term, bool is_below) {
    if (is_below && dimension_.accrues) {
      return term.word == "day" && take_span(term.word, kDayLength);
    }
    if (is_below && is_time_per_goods()) {
      measure_.is_speed = true;
      measure_.scale /= std::exchange(count_, 1);
    } else if (count_ != 1 || (dimension_.time != -1 && (is_below || dimension_.time != 1))) {
      return false;
    } else {
      has_time_above_ = true;
    }
    return set(measure_.time, term.word, term.size);
  }

  bool take_span(const std::string& name, double length) {
    if (!dimension_.accrues) return false;
    const double count = std::exchange(count_, 1);
    if (count == 1) return set(measure_.span, name, length);
    return length > 0 && set(measure_.span, fmt::format("{} {}s", count, name), count * length);
  }

  bool take_goods(const Term& term, bool follows_per) {
    if (dimension_.space == 1 && !follows_per) return set(measure_.space, term.word, term.size);
    const bool is_capacity = dimension_.time == 1 && dimension_.accrues;
    if (dimension_.goods >= 0 && (follows_per || (dimension_.goods == 0 && !is_capacity)))
      return false;
    has_goods_below_ = has_goods_below_ || follows_per;
    if (measure_.goods.name == "unit") measure_.goods = {};
    return (term.word == "unit" && !measure_.goods.name.empty()) ||
           set(measure_.goods, term.word, term.size);
  }

  bool take_currency(const Term& term, bool follows_per) {
    // The Swedish crown, or the German second.
    if (term.word == "SEK" && dimension_.money == 0) {
      return take_time({TermKind::kTime, "second", 1}, follows_per);
    }
    if (dimension_.money != 1) return false;
    if (measure_.currency.empty()) measure_.currency = term.word;
    return sheets::may_be_one_currency(measure_.currency, term.word);
  }

  Dimension dimension_;
  Measure measure_;
  // Whether the last term was "per" or its number, and whether a "per" still holds.
  bool follows_per_ = false;
  bool is_below_ = false;
  double count_ = 1;
  bool has_time_above_ = false;
  bool has_goods_below_ = false;
};

}  // namespace

std::optional<Measure> measure_of(const sheets::Terms& terms, const Dimension& dimension) {
  return MeasureReader(dimension).read(terms);
}

std::string example_units(const Dimension& dimension) {
  std::string units = dimension.money == 1 ? "EUR" : (dimension.time == 1 ? "h" : "units");
  if (dimension.space == 1) units = "pallets";
  if (dimension.time == -1) units += "/h";
  if (dimension.goods == -1) units += "/unit";
  if (dimension.accrues && dimension.goods != 1) units += "/week";
  return fmt::format("\"({})\"", units);
}

}  // namespace flexlot::tables
