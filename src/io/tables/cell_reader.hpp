#pragma once

#include <map>
#include <optional>
#include <string>

#include "io/sheets/words.hpp"
#include "io/tables/decimal_marks.hpp"
#include "io/tables/table.hpp"

namespace flexlot::tables {

/// What a name or a period's label in this cell spells. A number has no needless digits.
std::string label_of(const Cell& cell);

/// true for yes, sim, x and their like; false for their opposites.
std::optional<bool> spelled_yes_no(std::string_view text);

enum class Strictness {
  kLenient,
  kPeriodsAsWritten,  ///< flexlot wrote the periods' labels, and they stand as they are.
  kExact,             ///< So do all names, letter for letter.
};

/// Turns cells into values. Each gives nothing for a blank cell, and nothing after a fault.
class CellReader {
 public:
  CellReader(Findings& findings, DecimalMarks marks, Strictness strictness = Strictness::kLenient)
      : findings_(findings), marks_(std::move(marks)), strictness_(strictness) {}

  Findings& findings() const { return findings_; }
  bool is_exact() const { return strictness_ == Strictness::kExact; }
  bool keeps_periods() const { return strictness_ != Strictness::kLenient; }
  sheets::Vocabulary vocabulary() const {
    return keeps_periods() ? sheets::Vocabulary::kRelease1 : sheets::Vocabulary::kFull;
  }

  /// Reports it if the plant has another already.
  void note_currency(std::string_view name, const std::string& place);

  /// From 0 to `most`, in the plant's units.
  std::optional<double> number(const Table& table, const Row& row, int column);
  std::optional<double> number(const Table& table, const Row& row, int column, double most);
  /// The same, but it may be negative.
  std::optional<double> signed_number(const Table& table, const Row& row, int column);
  /// As it stands. Reports nothing.
  std::optional<double> peek_number(const Table& table, const Cell& cell);
  std::optional<bool> yes_no(const Table& table, const Row& row, int column);
  std::optional<std::string> label(const Table& table, const Row& row, int column);

  /// Whether there is nothing in it to take as a name.
  bool is_nameless(const Cell& cell) const {
    return cell.is_blank() && (!is_exact() || cell.text().empty());
  }

 private:
  std::optional<double> spelled(const Table& table, const Row& row, int column,
                                std::string_view text);
  // Of a cell such as "1:30" or "4k", in the unit of its column.
  std::optional<double> with_own_units(const Table& table, const Row& row, int column);
  // The figure together with those beside it that belong to it: its factors, its base quantity, or
  // what is delivered.
  std::optional<double> with_companions(const Table& table, const Row& row, int column,
                                        double figure);
  // Reports an error cell, or a formula without a value.
  bool has_value(const Table& table, const Row& row, const Cell& cell);

  Findings& findings_;
  DecimalMarks marks_;
  Strictness strictness_;
  // Each with the place where it first stands.
  std::map<std::string, std::string, std::less<>> currencies_;
};

}  // namespace flexlot::tables
