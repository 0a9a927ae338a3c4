// Finds the row of headings in a sheet, below whatever title stands above it.
#pragma once

#include <optional>
#include <vector>

#include "io/tables/clues.hpp"
#include "io/tables/column_match.hpp"
#include "io/tables/findings.hpp"
#include "io/tables/shift_pattern.hpp"

namespace flexlot::tables {

/// Titles end within so many rows.
inline constexpr int kMostTitleRows = 50;

struct Header {
  /// Without cells if the table has no headings.
  sheets::Row row;
  /// The index in the sheet of the first row below it.
  int first_data_row = 0;
  ColumnMatch match;
  /// Whether its other columns may be periods or, in a matrix of links, machines.
  bool is_wide = false;
  /// The sheet's columns that give the units of others, as "Currency" does.
  std::vector<int> unit_columns;
  ShiftPattern shifts;
  /// In a list of orders: the columns with the part of the quantity that is no longer open, and
  /// with their status.
  int delivered = kAbsent;
  int status = kAbsent;
  /// In a list: the column "Year", if its rows differ.
  int years = kAbsent;
  /// Not if the first row is known to hold data.
  bool may_have_units_row = true;
};

/// Header::unit_columns, for the headings in the row of this index.
std::vector<int> unit_columns_of(const sheets::Sheet& sheet, int row);

/// Nothing, after a fault, if a column that every row needs is missing.
std::optional<Header> find_header(const sheets::Sheet& sheet, const TableSpec& spec,
                                  const Clues& clues, Findings& findings);

}  // namespace flexlot::tables
