#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "io/sheets/sheet.hpp"

namespace flexlot::sheets {

using HeadingTest = std::function<bool(std::string_view)>;

/// Splits UTF-8 text into cells, as a spreadsheet would. Unless a "sep=" line names the separator,
/// it is the one that brings out the most headings. Rows are numbered by line.
/// Throws InputError, which names `place`.
Sheet parse_csv(std::string text, const std::string& place, const HeadingTest& is_heading);

}  // namespace flexlot::sheets
