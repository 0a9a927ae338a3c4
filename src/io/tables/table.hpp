#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/sheets/sheet.hpp"
#include "io/tables/conversion.hpp"
#include "io/tables/findings.hpp"
#include "io/tables/header.hpp"
#include "io/tables/schema.hpp"

namespace flexlot::tables {

using sheets::Cell;
using sheets::Row;

/// A sheet whose headings have been found.
class Table {
 public:
  /// Reports the columns that it does not know, unless they may be periods.
  Table(sheets::Sheet sheet, const TableSpec& spec, Header header, Findings& findings);
  // The rows point into the sheet.
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;
  ~Table() = default;

  const TableSpec& spec() const { return spec_; }
  const Row& headings() const { return header_.row; }
  const sheets::Sheet& sheet() const { return sheet_; }
  const Header& header() const { return header_; }
  /// The row below the headings that gives their units. Without cells if there is none.
  const Row& units() const { return units_; }
  bool is_wide() const { return header_.is_wide; }
  /// Of a CSV file; 0 in a workbook.
  char separator() const { return sheet_.separator(); }

  /// The sheet's column with that heading, or kAbsent.
  int column(std::string_view name) const;
  /// The spec of the sheet's column, or null.
  const ColumnSpec* spec_at(int column) const;
  bool holds_numbers(int column) const;
  /// Whether any of the rows has something in it, or a number.
  bool is_filled(int column) const;
  bool has_figures(int column) const;

  /// Says that the column is not read, in a warning that continues "the column X" and as an
  /// assumption.
  void leave_out(int column, std::string_view reason, Findings& findings) const;
  /// The same for one of the spec's, which then counts as absent.
  void do_without(std::string_view name, Findings& findings);

  /// The slot is a column or, among settings, a row's number.
  void set_conversion(int slot, const Conversion& conversion) { conversions_[slot] = conversion; }
  Conversion conversion(const Row& row, int column) const;

  /// Those below the headings that hold something in a column that is read.
  const std::vector<Row>& rows() const { return rows_; }
  void keep_rows(std::vector<Row> rows) { rows_ = std::move(rows); }

  const std::string& place() const { return sheet_.place(); }
  std::string place(const Row& row) const;
  std::string place(const Row& row, int column) const;

 private:
  void report_unknown_heading(const Cell& heading, Findings& findings) const;
  void state_other_headings(Findings& findings);
  bool is_row_of_units(const Row& row) const;
  void report_rivals(Findings& findings) const;
  void report_stray_cells(Findings& findings) const;

  sheets::Sheet sheet_;
  const TableSpec& spec_;
  Header header_;
  Row units_;
  std::vector<Row> rows_;
  std::unordered_map<int, Conversion> conversions_;
};

}  // namespace flexlot::tables
