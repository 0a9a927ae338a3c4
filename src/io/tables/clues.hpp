// What the other tables say about a sheet whose headings are yet to be found.
#pragma once

#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "io/sheets/sheet.hpp"

namespace flexlot::tables {

class Table;

class Clues {
 public:
  /// Takes the names, and the groups, from the table of items or machines.
  void learn_names(const Table& table);
  /// `what` is "item" or "machine".
  bool is_name(std::string_view what, const sheets::Cell& cell) const;

  /// Of an item or a family.
  bool is_changeover_end(const sheets::Cell& cell) const;

  /// Whether flexlot wrote the sheet: a column `owner`, and then the written periods.
  bool is_written_grid(const sheets::Sheet& sheet, std::string_view owner) const;

  /// Empty unless flexlot wrote the tables by period, and wide.
  std::vector<std::string> written_periods;
  /// The setting exact_names: no heading of a wide table has another meaning.
  bool is_exact = false;

 private:
  std::unordered_set<std::string> items_;
  std::unordered_set<std::string> machines_;
  std::unordered_set<std::string> families_;
};

}  // namespace flexlot::tables
