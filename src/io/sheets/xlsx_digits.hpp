// libxlsxwriter writes 16 digits of a number, and some numbers need 17 to come back equal.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace flexlot::sheets {

struct LongNumber {
  std::string address;
  double value = 0;
};

bool needs_all_digits(double value);

/// Writes the numbers into the finished workbook. They are listed by sheet, and then row by row.
/// Throws InputError if the file cannot be changed.
void restore_digits(const std::filesystem::path& workbook,
                    const std::vector<std::vector<LongNumber>>& numbers);

}  // namespace flexlot::sheets
