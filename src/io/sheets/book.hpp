// Named sheets, from a workbook or from CSV files. A sheet is read only when it is asked for.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "flexlot/error.hpp"
#include "io/sheets/csv_parser.hpp"
#include "io/sheets/sheet.hpp"

namespace flexlot::sheets {

struct BookEntry {
  /// The sheet's name, or the file's without its extension.
  std::string name;
  /// See Sheet::place().
  std::string place;
  /// Throws InputError, which names the place.
  std::function<Sheet(const HeadingTest&)> read;
};

struct Book {
  std::vector<BookEntry> entries;
  bool is_workbook = false;
};

/// Whether the bytes are a workbook of any kind, even one that open_workbook() refuses.
bool looks_like_workbook(std::string_view bytes);

/// Throws InputError, which says how to save it, for any but an .xlsx or .xlsm workbook.
Book open_workbook(std::string bytes);

/// Throws InputError, which says how to save it, if the extension is another spreadsheet format's.
void refuse_foreign_extension(const std::filesystem::path& path);

bool has_csv_extension(const std::filesystem::path& path);

/// One CSV file in any encoding, which `fetch` gives when it is needed.
BookEntry csv_entry(const std::filesystem::path& name, std::function<std::string()> fetch,
                    const WarningHandler& on_warning);

Book open_csv_folder(const std::filesystem::path& folder, const WarningHandler& on_warning);

}  // namespace flexlot::sheets
