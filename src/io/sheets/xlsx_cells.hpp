// Reads the cells of one worksheet. The size that it claims for itself is never looked at.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/sheets/sheet.hpp"
#include "io/sheets/xlsx_styles.hpp"
#include "io/sheets/zip_archive.hpp"

namespace flexlot::sheets {

/// What the cells of all sheets refer to.
struct CellContext {
  std::shared_ptr<TextStore> store = std::make_shared<TextStore>();
  std::vector<std::string_view> strings;
  std::vector<Display> displays;
  bool counts_from_1904 = false;
  /// The program that wrote it asks for its formulas to be worked out on opening.
  bool awaits_calculation = false;
};

/// Of a reference such as "A1:B4".
Range range_of(std::string_view text);

Sheet read_cells(const ZipArchive& archive, const std::string& part, const std::string& place,
                 const CellContext& context);

}  // namespace flexlot::sheets
