// How each look is shown in a workbook.
#pragma once

#include <map>
#include <string>
#include <tuple>

#include "io/sheets/page.hpp"
#include "io/sheets/xlsx_pool.hpp"

namespace flexlot::sheets {

/// What an entry's look takes from its place in the page.
struct Setting {
  bool is_ruled_above = false;
  bool is_in_text_column = false;
  /// The amounts of a column line up.
  bool shows_decimals = false;
};

/// Makes each of a workbook's formats once, and gives the number by which a cell refers to it.
class XlsxFormats {
 public:
  XlsxFormats();

  int heading(bool is_over_text);
  int of(const Entry& entry, const Setting& setting);

  /// The part styles.xml.
  std::string xml() const;

 private:
  struct Style;

  int add(const Style& style);

  std::map<std::tuple<std::string, Look, bool, bool>, int> entries_;
  std::map<std::string, int> codes_;
  XlsxPool fonts_;
  XlsxPool fills_;
  XlsxPool borders_;
  XlsxPool styles_;
};

/// Whether it is an amount that would look wrong as a whole number.
bool needs_decimals(const Entry& entry);

/// About how many characters wide the entry is shown.
double shown_width(const Entry& entry);

}  // namespace flexlot::sheets
