#pragma once

#include <string>

#include "flexlot/error.hpp"

namespace flexlot {

/// A text file's bytes as UTF-8 without a byte-order mark. UTF-16 and UTF-32 are recognised with or
/// without a mark; other bytes that are not UTF-8 are taken as Windows-1252, with a warning.
/// Throws InputError if the bytes are not text.
std::string to_utf8(std::string bytes, const WarningHandler& on_warning);

}  // namespace flexlot
