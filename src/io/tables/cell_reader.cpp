#include "io/tables/cell_reader.hpp"

#include <fmt/format.h>

#include <cmath>

#include "flexlot/instance.hpp"
#include "io/sheets/currencies.hpp"
#include "io/sheets/marked_figures.hpp"
#include "io/tables/cell_units.hpp"
#include "io/tables/measure.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

using sheets::Kind;

constexpr std::string_view kYesWords =
    " yes y true t v q x sim s verdadeiro si verdadero ja j wahr oui vrai vero waar ok installed "
    "qualified "
    "approved validated certified tooled released active ready current available * + existing ✓ ✔ "
    "☑ ☒ ✅ √ × ● • ■ ";
constexpr std::string_view kNoWords =
    " no n false f nao falso nein falsch non faux nee onwaar new potential possible optional "
    "unqualified candidate - \u2013 \u2014 ☐ ";

std::string why_no_number(const Cell& cell, const Conversion& conversion) {
  if (cell.kind() == Kind::kDate) {
    return fmt::format(
        "this is the date {}, and a number is needed. The spreadsheet may have taken your number "
        "for a date: format the cell as a number, and type it again.",
        cell.text());
  }
  if (conversion.clock_seconds == 60 && sheets::clock_time_of(cell.text())) {
    return fmt::format(
        "{} has hours, and the heading says minutes and seconds. Type six minutes as 0:06:00.",
        quote(cell.text()));
  }
  if (conversion.seconds > 0 && sheets::clock_time_of(cell.text())) {
    return fmt::format(
        "{} could be hours and minutes, or minutes and seconds. End the heading with \"(hh:mm)\" "
        "or \"(mm:ss)\".",
        quote(cell.text()));
  }
  if (cell.kind() == Kind::kTime) {
    return "this is a time of day or a duration. Format the cell as a number, and type the time "
           "as one, such as 7.5.";
  }
  if (sheets::trimmed(cell.text()).ends_with('%')) {
    return fmt::format(
        "{} is a percentage, and an amount is needed. For a cost of stock, give the money per unit "
        "and period, or end the heading with \"(% per year)\" and add a column unit_value.",
        quote(cell.text()));
  }
  const sheets::SpelledNumber number = sheets::spelled_number(cell.text());
  if (!number.is_ambiguous()) {
    return fmt::format("{} is not a number. Give the number alone, with its unit in the heading.",
                       quote(cell.text()));
  }
  return fmt::format(
      "{} is ambiguous: it could be {} or {}. Write it without a thousands separator or with a "
      "fourth decimal, or add the setting decimal_mark, as point or comma.",
      quote(cell.text()), std::max(*number.by_point, *number.by_comma),
      std::min(*number.by_point, *number.by_comma));
}

}  // namespace

std::string label_of(const Cell& cell) {
  if (cell.kind() != Kind::kNumber || sheets::is_all_digits(cell.text())) {
    return sheets::tidy(cell.text());
  }
  const double number = sheets::plain_number(cell.text()).value_or(0);
  const bool is_whole = number == std::floor(number) && std::abs(number) < 1e21;
  return is_whole ? fmt::format("{:.0f}", number) : fmt::format("{:.15g}", number);
}

std::optional<bool> spelled_yes_no(std::string_view text) {
  const std::string word = sheets::folded(text);
  const std::optional<double> number = sheets::spelled_number(word).by_point;
  if (word == "in use" || word == "in place") return true;
  if (word == "not yet" || word == "not installed" || word == "not qualified") return false;
  if (word.find(' ') != std::string::npos) return std::nullopt;
  if (number == 1 || sheets::is_among(word, kYesWords)) return true;
  if (number == 0 || sheets::is_among(word, kNoWords)) return false;
  return std::nullopt;
}

bool CellReader::has_value(const Table& table, const Row& row, const Cell& cell) {
  if (cell.kind() == Kind::kError) {
    findings_.fault(table.place(row, cell.column()),
                    fmt::format("the formula gives the error {}. Mend it, or type the value.",
                                quote(cell.text())));
  } else if (cell.kind() == Kind::kUncalculated) {
    findings_.fault(table.place(row, cell.column()),
                    "the formula was saved without its value. Open the workbook in a spreadsheet, "
                    "recalculate it and save it, or type the value.");
  } else {
    return !cell.is_blank();
  }
  return false;
}

std::optional<double> CellReader::peek_number(const Table& table, const Cell& cell) {
  if (cell.kind() == Kind::kNumber) return sheets::plain_number(cell.text());
  if (cell.kind() != Kind::kText) return std::nullopt;
  return marks_.value(sheets::spelled_number(cell.text()), table, cell.column());
}

std::optional<double> CellReader::number(const Table& table, const Row& row, int column) {
  return number(table, row, column, kMaxNumber);
}

std::optional<double> CellReader::number(const Table& table, const Row& row, int column,
                                         double most) {
  const std::optional<double> value = signed_number(table, row, column);
  if (!value || (*value >= 0 && *value <= most)) return value;
  findings_.attempt("", [&] { require_number(table.place(row, column), *value); });
  return std::nullopt;
}

std::optional<double> CellReader::signed_number(const Table& table, const Row& row, int column) {
  const Cell cell = row.at(column);
  if (!has_value(table, row, cell)) return std::nullopt;
  const Conversion conversion = table.conversion(row, column);
  std::string_view text = sheets::trimmed(cell.text());
  const bool is_marked = conversion.percent != Conversion::Percent::kNever && text.ends_with('%');
  if (is_marked) text.remove_suffix(1);
  std::optional<double> value;
  if (cell.kind() == Kind::kNumber) value = sheets::plain_number(text);
  if (cell.kind() == Kind::kText) value = spelled(table, row, column, text);
  if (value && *value != 0 && conversion.unit_column != kAbsent) {
    const double seconds = sheets::seconds_in(row.at(conversion.unit_column).text());
    if (seconds == 0)
      findings_.fault(table.place(row, conversion.unit_column),
                      "this is blank, and the other rows have unlike units. Fill it in.");
    value = seconds == 0 ? *value : *value * seconds / conversion.seconds;
  }
  if (!value) value = with_own_units(table, row, column);
  if (!value) {
    findings_.fault(table.place(row, column), why_no_number(cell, conversion));
    return std::nullopt;
  }
  const bool is_percent = is_marked || conversion.percent == Conversion::Percent::kAlways;
  if (is_percent && !is_marked && *value > 0 && *value < 1 && conversion.span >= kYearLength) {
    findings_.fault(
        table.place(row, column),
        fmt::format(
            "{0} is ambiguous: it could be {0}% or {1:g}% a year. Write it with a percent sign.",
            *value, 100 * *value));
  }
  value = with_companions(table, row, column, *value);
  return value ? std::optional(conversion.applied_to(*value) / (is_percent ? 100 : 1))
               : std::nullopt;
}

std::optional<double> CellReader::spelled(const Table& table, const Row& row, int column,
                                          std::string_view text) {
  const sheets::SpelledNumber number = sheets::spelled_number(text);
  const std::optional<double> value = marks_.value(number, table, column);
  if (value && !number.currency.empty() && !currencies_.contains(number.currency)) {
    note_currency(number.currency, table.place(row, column));
  }
  return value;
}

std::optional<double> CellReader::with_own_units(const Table& table, const Row& row, int column) {
  const std::optional<CellFigure> figure =
      figure_with_units(row.at(column), table.conversion(row, column));
  if (!figure) return std::nullopt;
  if (!figure->currency.empty()) note_currency(figure->currency, table.place(row, column));
  const std::optional<double> count =
      figure->number.empty() ? 1.0 : spelled(table, row, column, figure->number);
  return count ? std::optional(*count * figure->times / figure->over) : std::nullopt;
}

std::optional<double> CellReader::with_companions(const Table& table, const Row& row, int column,
                                                  double figure) {
  const Header& header = table.header();
  if (header.delivered != kAbsent && column == table.column("quantity") && figure > 0) {
    return std::max(figure - number(table, row, header.delivered).value_or(0), 0.0);
  }
  if (const int base = table.conversion(row, column).base_column; base != kAbsent) {
    const std::optional<double> units = row.at(base).is_blank() ? 0.0 : number(table, row, base);
    if (units == 0)
      findings_.fault(table.place(row, base),
                      "give the number of units that the row's time is for.");
    return units && *units > 0 ? std::optional(figure / *units) : std::nullopt;
  }
  if (header.shifts.columns.empty() || column != header.shifts.columns.front()) return figure;
  for (const int factor : std::span(header.shifts.columns).subspan(1)) {
    if (row.at(factor).is_blank()) {
      findings_.fault(table.place(row, factor),
                      "this is blank, and the capacity is a multiple of it. Fill it in.");
    }
    const std::optional<double> value = number(table, row, factor);
    if (!value) return std::nullopt;
    figure *= *value;
  }
  return figure;
}

void CellReader::note_currency(std::string_view name, const std::string& place) {
  if (currencies_.contains(name)) return;
  for (const auto& [other, other_place] : currencies_) {
    if (sheets::may_be_one_currency(name, other)) continue;
    findings_.fault(place,
                    fmt::format("this is in {}, and {} is in {}. flexlot has no rate between two "
                                "currencies: give all money in one currency.",
                                name, other_place, other));
    break;
  }
  currencies_.emplace(name, place);
}

std::optional<bool> CellReader::yes_no(const Table& table, const Row& row, int column) {
  const Cell cell = row.at(column);
  if (!has_value(table, row, cell)) return std::nullopt;
  const std::optional<bool> answer = spelled_yes_no(cell.text());
  if (!answer) {
    findings_.fault(table.place(row, column),
                    fmt::format("found {}. Give yes or no.", quote(cell.text())));
  }
  return answer;
}

std::optional<std::string> CellReader::label(const Table& table, const Row& row, int column) {
  const Cell cell = row.at(column);
  if (is_exact() && !cell.text().empty() && cell.kind() != Kind::kNumber) {
    return std::string(cell.text());
  }
  if (!has_value(table, row, cell)) return std::nullopt;
  return label_of(cell);
}

}  // namespace flexlot::tables
