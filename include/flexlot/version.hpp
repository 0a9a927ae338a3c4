/// @file
/// The release. The build and the Python package take their version from here.
#pragma once

#include <string_view>

namespace flexlot {

inline constexpr std::string_view kVersion = "1.3.0";

}  // namespace flexlot
