#pragma once

#include <optional>
#include <string>

#include "io/tables/decimal_marks.hpp"
#include "io/tables/table.hpp"

namespace flexlot::tables {

/// What a name or a period's label in this cell spells. A number has no needless digits.
std::string label_of(const Cell& cell);

/// true for yes, sim, x and their like; false for their opposites.
std::optional<bool> spelled_yes_no(std::string_view text);

/// Turns cells into values. Each gives nothing for a blank cell, and nothing after a fault.
class CellReader {
 public:
  /// With `is_exact`, names are taken letter for letter.
  CellReader(Findings& findings, DecimalMarks marks, bool is_exact = false)
      : findings_(findings), marks_(std::move(marks)), is_exact_(is_exact) {}

  Findings& findings() const { return findings_; }
  bool is_exact() const { return is_exact_; }

  /// From 0 to `most`.
  std::optional<double> number(const Table& table, const Row& row, int column);
  std::optional<double> number(const Table& table, const Row& row, int column, double most);
  /// Reports nothing.
  std::optional<double> peek_number(const Table& table, const Cell& cell);
  std::optional<bool> yes_no(const Table& table, const Row& row, int column);
  std::optional<std::string> label(const Table& table, const Row& row, int column);

  /// Whether there is nothing in it to take as a name.
  bool is_nameless(const Cell& cell) const {
    return cell.is_blank() && (!is_exact_ || cell.text().empty());
  }

 private:
  // Reports an error cell, or a formula without a value.
  bool has_value(const Table& table, const Row& row, const Cell& cell);

  Findings& findings_;
  DecimalMarks marks_;
  bool is_exact_;
};

}  // namespace flexlot::tables
