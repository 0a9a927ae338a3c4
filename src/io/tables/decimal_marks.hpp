// Settles whether a typed 1,234 is a thousand or one and a bit, from the numbers around it.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "io/sheets/number_spelling.hpp"
#include "io/tables/table.hpp"

namespace flexlot::tables {

enum class Mark { kPoint, kComma };

class DecimalMarks {
 public:
  /// The tables may be null. A mark that the user states settles every doubt.
  explicit DecimalMarks(std::vector<const Table*> tables, std::optional<Mark> stated = {})
      : tables_(std::move(tables)), stated_(stated) {}

  /// Nothing if it is no number, or if it is ambiguous and nothing settles it. The clues are the
  /// numbers that can be read one way only: in its column, else in its table, else in the tables
  /// that were saved alike. Clues that disagree settle nothing.
  std::optional<double> value(const sheets::SpelledNumber& number, const Table& table, int column);

 private:
  struct Clues {
    bool has_point = false;
    bool has_comma = false;

    void add(const Clues& other);
    bool is_empty() const { return !has_point && !has_comma; }
  };
  struct TableClues {
    std::map<int, Clues> by_column;
    Clues all;
  };

  const TableClues& clues_in(const Table& table);

  std::vector<const Table*> tables_;
  std::optional<Mark> stated_;
  std::map<const Table*, TableClues> clues_;
};

}  // namespace flexlot::tables
