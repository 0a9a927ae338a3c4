#pragma once

#include <optional>
#include <string_view>

namespace flexlot::sheets {

/// What a typed number is worth under each decimal mark: "1,234" is 1234 or 1.234, and "1,5" can
/// only be 1.5. Neither is given if the text is no number.
struct SpelledNumber {
  std::optional<double> by_point;
  std::optional<double> by_comma;
  /// A lone dash, as accountants write zero.
  bool is_dash = false;
  /// The name of the currency beside it, if any.
  std::string_view currency;

  bool is_number() const { return by_point || by_comma; }
  bool is_ambiguous() const { return by_point && by_comma && *by_point != *by_comma; }
};

/// Allows thousands separators, a currency, an exponent, and brackets for a negative number.
SpelledNumber spelled_number(std::string_view text);

/// A finite number as programs write it, with nothing around it.
std::optional<double> plain_number(std::string_view text);

}  // namespace flexlot::sheets
