// How each look is shown in a workbook.
#pragma once

#include <map>
#include <string>
#include <tuple>

#include "io/sheets/page.hpp"

struct lxw_format;
struct lxw_workbook;

namespace flexlot::sheets {

/// What an entry's look takes from its place in the page.
struct Setting {
  bool is_ruled_above = false;
  bool is_in_text_column = false;
  /// The amounts of a column line up.
  bool shows_decimals = false;
};

/// Makes each of a workbook's formats once.
class XlsxFormats {
 public:
  explicit XlsxFormats(lxw_workbook* workbook) : workbook_(workbook) {}

  lxw_format* heading(bool is_over_text);
  lxw_format* of(const Entry& entry, const Setting& setting);

 private:
  lxw_workbook* workbook_;
  std::map<bool, lxw_format*> headings_;
  std::map<std::tuple<std::string, Look, bool, bool>, lxw_format*> entries_;
};

/// Whether it is an amount that would look wrong as a whole number.
bool needs_decimals(const Entry& entry);

/// About how many characters wide the entry is shown.
double shown_width(const Entry& entry);

}  // namespace flexlot::sheets
