#pragma once

#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>
#include <string_view>

namespace flexlot {

/// As std::from_chars, in the "C" locale, which is the only one in a page.
inline std::from_chars_result double_from_strtod(const char* first, const char* last,
                                                 double& value) {
  std::string_view text(first, last);
  // strtod would also take blanks, a plus sign and hexadecimals.
  text = text.substr(0, text.find_first_not_of("0123456789.eE+-infatyINFATY"));
  if (text.starts_with('+')) return {first, std::errc::invalid_argument};
  const std::string terminated(text);
  char* stop = nullptr;
  const double found = std::strtod(terminated.c_str(), &stop);
  text = text.substr(0, stop - terminated.c_str());
  if (text.empty()) return {first, std::errc::invalid_argument};
  const bool has_digits = text.find_first_of("123456789") < text.find_first_of("eE");
  if (has_digits && (found == 0 || std::isinf(found)))
    return {first + text.size(), std::errc::result_out_of_range};
  value = found;
  return {first + text.size(), std::errc()};
}

/// Emscripten's library has std::from_chars for whole numbers only.
inline std::from_chars_result double_from_chars(const char* first, const char* last,
                                                double& value) {
#if defined(__cpp_lib_to_chars)
  return std::from_chars(first, last, value);
#else
  return double_from_strtod(first, last, value);
#endif
}

}  // namespace flexlot
