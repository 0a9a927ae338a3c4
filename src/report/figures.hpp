// Numbers as a reader wants them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace flexlot {

/// Two decimals at most, unless the unit is so large that they would hide the number.
std::string amount(double value);

/// "1 item", "2 items".
std::string counted(std::size_t count, std::string_view noun);

/// A whole percentage, or "-" of nothing.
std::string percent(double part, double whole);

/// Rounded up to two decimals, so that it claims no more than was proven.
std::string gap_percent(double gap);

}  // namespace flexlot
