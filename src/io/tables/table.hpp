#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/sheets/sheet.hpp"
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
  bool is_wide() const { return header_.is_wide; }
  /// Of a CSV file; 0 in a workbook.
  char separator() const { return sheet_.separator(); }

  /// The sheet's column with that heading, or kAbsent.
  int column(std::string_view name) const;
  /// The spec of the sheet's column, or null.
  const ColumnSpec* spec_at(int column) const;
  bool holds_numbers(int column) const;

  /// Those below the headings that hold something in a column that is read.
  const std::vector<Row>& rows() const { return rows_; }
  void keep_rows(std::vector<Row> rows) { rows_ = std::move(rows); }

  const std::string& place() const { return sheet_.place(); }
  std::string place(const Row& row) const;
  std::string place(const Row& row, int column) const;

 private:
  void report_unknown_heading(const Cell& heading, Findings& findings) const;
  void report_stray_cells(Findings& findings) const;

  sheets::Sheet sheet_;
  const TableSpec& spec_;
  Header header_;
  std::vector<Row> rows_;
};

}  // namespace flexlot::tables
