// A workbook stores dates as numbers, so only a cell's style tells them apart.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/sheets/sheet.hpp"
#include "io/sheets/zip_archive.hpp"

namespace flexlot::sheets {

/// How a style shows a number.
struct Display {
  Kind kind = Kind::kNumber;
  /// 3 for the format 000, which shows the code 7 as 007.
  int least_digits = 0;
  bool is_percent = false;
  /// Of a time: whether it goes on past 24 hours, as [h]:mm does, and whether it has seconds.
  bool is_elapsed = false;
  bool shows_seconds = false;
};

/// Of a number format such as "dd/mm/yyyy".
Display display_of(std::string_view format);

/// By the index that cells give.
std::vector<Display> read_styles(const ZipArchive& archive, const std::string& part);

}  // namespace flexlot::sheets
