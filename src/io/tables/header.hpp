// Finds the row of headings in a sheet, below whatever title stands above it.
#pragma once

#include <optional>
#include <vector>

#include "io/sheets/sheet.hpp"
#include "io/tables/findings.hpp"
#include "io/tables/schema.hpp"

namespace flexlot::tables {

inline constexpr int kAbsent = -1;

struct Header {
  /// Without cells if the table has no headings.
  sheets::Row row;
  /// The index in the sheet of the first row below it.
  int first_data_row = 0;
  /// The sheet's column for each of the spec's, or kAbsent.
  std::vector<int> columns;
  /// Whether its other columns may be periods.
  bool is_wide = false;
};

/// Nothing, after a fault, if a column that every row needs is missing.
std::optional<Header> find_header(const sheets::Sheet& sheet, const TableSpec& spec,
                                  Findings& findings);

/// Whether the text is one of the table's headings.
bool is_heading(std::string_view text, const TableSpec& spec);

}  // namespace flexlot::tables
