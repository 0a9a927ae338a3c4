#include "io/tables/decimal_marks.hpp"

#include <cmath>

namespace flexlot::tables {

void DecimalMarks::Clues::add(const Clues& other) {
  has_point = has_point || other.has_point;
  has_comma = has_comma || other.has_comma;
}

const DecimalMarks::TableClues& DecimalMarks::clues_in(const Table& table) {
  const auto [found, is_new] = clues_.try_emplace(&table);
  TableClues& clues = found->second;
  if (!is_new) return clues;
  for (const Row& row : table.rows()) {
    for (const Cell& cell : row.cells) {
      if (cell.kind() != sheets::Kind::kText || !table.holds_numbers(cell.column())) continue;
      const sheets::SpelledNumber number = sheets::spelled_number(cell.text());
      const Clues clue{number.by_point && !number.by_comma, number.by_comma && !number.by_point};
      if (!clue.is_empty()) clues.by_column[cell.column()].add(clue);
      clues.all.add(clue);
    }
  }
  return clues;
}

std::optional<double> DecimalMarks::value(const sheets::SpelledNumber& number, const Table& table,
                                          int column) {
  if (!number.is_ambiguous()) return number.by_point ? number.by_point : number.by_comma;
  if (stated_) return *stated_ == Mark::kPoint ? number.by_point : number.by_comma;

  const TableClues& own = clues_in(table);
  const auto in_column = own.by_column.find(column);
  Clues clues = in_column == own.by_column.end() ? own.all : in_column->second;
  if (clues.is_empty()) {
    for (const Table* other : tables_) {
      if (other != nullptr && other->separator() == table.separator()) {
        clues.add(clues_in(*other).all);
      }
    }
  }
  // Where commas part the fields, 1.125 is how every program writes one and an eighth.
  const bool shows_point = std::abs(*number.by_point) < std::abs(*number.by_comma);
  if (clues.is_empty() && shows_point && table.separator() == ',') return number.by_point;
  if (clues.has_point == clues.has_comma) return std::nullopt;
  return clues.has_point ? number.by_point : number.by_comma;
}

}  // namespace flexlot::tables
