// Text in a workbook: shared or inline, plain or in runs of several fonts.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/sheets/sheet.hpp"
#include "io/sheets/zip_archive.hpp"

namespace flexlot::sheets {

/// Gathers the runs of one string from the XML inside it, without their pronunciation guides.
class RichText {
 public:
  void open(std::string_view element);
  void close(std::string_view element);
  void text(std::string_view piece);

  /// The string, which is then begun anew.
  std::string take();

 private:
  std::string text_;
  bool is_in_run_ = false;
  bool is_in_guide_ = false;
};

std::vector<std::string_view> read_shared_strings(const ZipArchive& archive,
                                                  const std::string& part, TextStore& store);

/// A workbook writes what XML cannot hold as "_x000D_", and so must escape that very spelling too.
std::string xlsx_escaped(std::string_view text);
std::string xlsx_unescaped(std::string text);

}  // namespace flexlot::sheets
