// CSV as in RFC 4180, with cells that a spreadsheet cannot take for formulas.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flexlot {

/// Text that begins like a formula gets an apostrophe in front.
std::string csv_text(std::string_view text);
/// With every digit; empty if there is no number.
std::string csv_number(std::optional<double> number);
/// Of cells from the two above.
std::string csv_row(const std::vector<std::string>& cells);

}  // namespace flexlot
