// Which of a table's columns each heading in a row stands for.
#pragma once

#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "io/sheets/sheet.hpp"
#include "io/tables/schema.hpp"

namespace flexlot::tables {

inline constexpr int kAbsent = -1;

struct ColumnMatch {
  /// The sheet's column for each of the spec's, or kAbsent.
  std::vector<int> columns;
  /// A field's column in the sheet, and another with as good a claim.
  std::vector<std::pair<int, int>> rivals;

  int count() const;
};

/// The closest match comes first, wherever it stands. The sheet's columns in `barred` match none.
ColumnMatch match_columns(const sheets::Row& row, const TableSpec& spec,
                          std::span<const int> barred = {});

/// Whether the text is one of the table's headings.
bool is_heading(std::string_view text, const TableSpec& spec);
bool is_heading(std::string_view text, const ColumnSpec& column);

}  // namespace flexlot::tables
