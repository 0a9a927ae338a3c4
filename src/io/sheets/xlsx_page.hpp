#pragma once

#include <vector>

#include "io/sheets/page.hpp"
#include "io/sheets/xlsx_digits.hpp"
#include "io/sheets/xlsx_formats.hpp"

namespace flexlot::sheets {

/// Adds the page as a worksheet, and returns the numbers that it could not write in full.
std::vector<LongNumber> add_worksheet(lxw_workbook* workbook, XlsxFormats& formats,
                                      const Page& page);

}  // namespace flexlot::sheets
