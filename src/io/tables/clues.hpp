// What the other tables say about a sheet whose headings are yet to be found.
#pragma once

#include <string>
#include <string_view>
#include <unordered_set>

#include "io/sheets/sheet.hpp"

namespace flexlot::tables {

class Table;

class Clues {
 public:
  /// Takes the names, and the groups, from the table of items or machines.
  void learn_names(const Table& table);
  /// `what` is "item" or "machine".
  bool is_name(std::string_view what, const sheets::Cell& cell) const;

  /// flexlot wrote the tables by period, and wide: every further heading is a period.
  bool has_periods_as_written = false;
  /// The setting exact_names: no heading of a wide table has another meaning.
  bool is_exact = false;

 private:
  std::unordered_set<std::string> items_;
  std::unordered_set<std::string> machines_;
};

}  // namespace flexlot::tables
