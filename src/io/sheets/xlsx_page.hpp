// A page as a worksheet (ECMA-376, part 1, 18.3).
#pragma once

#include <string>

#include "io/sheets/page.hpp"
#include "io/sheets/xlsx_formats.hpp"
#include "io/sheets/xlsx_package.hpp"
#include "io/sheets/xlsx_pool.hpp"

namespace flexlot::sheets {

inline constexpr const char* kWorkbookPart = "xl/workbook.xml";

/// What the sheets of a workbook share while it is written.
struct XlsxDraft {
  XlsxPackage package;
  XlsxFormats formats;
  XlsxPool strings;
  int next_shape_block = 1;
};

/// Adds the sheet of this number, counted from 1, and returns the workbook's id for it.
std::string add_worksheet(XlsxDraft& draft, const Page& page, int number);

/// A sheet's name and a column's letters, as the XML of a formula has them.
std::string sheet_reference(const std::string& name);
std::string xlsx_column(int column);

}  // namespace flexlot::sheets
