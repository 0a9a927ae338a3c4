// Rows and columns that people put among their data: totals, remarks, units and repeated headings.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "io/tables/cell_reader.hpp"

namespace flexlot::tables {

/// If the text starts or ends with a word such as "total", the rest of it.
std::optional<std::string> beside_total_word(
    std::string_view text, sheets::Vocabulary vocabulary = sheets::Vocabulary::kFull);

/// Whether the plant has a use for a name that stands in this column of the sheet.
using NameTest = std::function<bool(int column, const Cell& name)>;

/// Takes such rows out of the table, with a warning each. A row with a known name always stays.
/// In a table that defines names, one that stands alone is a remark only below an empty row.
void set_rows_aside(Table& table, CellReader& reader, const NameTest& is_known,
                    bool defines_names = false);

}  // namespace flexlot::tables
