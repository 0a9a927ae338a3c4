#include "io/tables/cell_reader.hpp"

#include <fmt/format.h>

#include <cmath>

#include "flexlot/instance.hpp"
#include "io/sheets/words.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

using sheets::Kind;

constexpr std::string_view kYesWords =
    " yes y true t x sim s verdadeiro si verdadero ja j wahr oui vrai installed ✓ ✔ ☑ ";
constexpr std::string_view kNoWords = " no n false f nao falso nein falsch non faux candidate - ☐ ";

std::string why_no_number(const Cell& cell) {
  if (cell.kind() == Kind::kDate) {
    return fmt::format(
        "this is the date {}, and a number is needed. The spreadsheet may have taken your number "
        "for a date: format the cell as a number, and type it again.",
        cell.text());
  }
  if (cell.kind() == Kind::kTime) {
    return "this is a time of day or a duration. Format the cell as a number, and type the time "
           "as one, such as 7.5.";
  }
  const sheets::SpelledNumber number = sheets::spelled_number(cell.text());
  if (!number.is_ambiguous()) {
    return fmt::format("{} is not a number. Give the number alone, without a unit or a remark.",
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
  const Cell cell = row.at(column);
  if (!has_value(table, row, cell)) return std::nullopt;
  const std::optional<double> value = peek_number(table, cell);
  if (value && *value >= 0 && *value <= most) return value;
  const std::string place = table.place(row, column);
  if (value) {
    findings_.attempt("", [&] { require_number(place, *value); });
  } else {
    findings_.fault(place, why_no_number(cell));
  }
  return std::nullopt;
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
  if (is_exact_ && !cell.text().empty() && cell.kind() != Kind::kNumber) {
    return std::string(cell.text());
  }
  if (!has_value(table, row, cell)) return std::nullopt;
  return label_of(cell);
}

}  // namespace flexlot::tables
