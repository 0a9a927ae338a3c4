#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "flexlot/error.hpp"

namespace flexlot {

/// The file as UTF-8. Throws InputError if it is blank, and leaves naming it to the caller.
std::string read_text(const std::filesystem::path& path, const WarningHandler& on_warning);

/// Replaces the file atomically. Throws InputError, which names it.
void write_text(const std::filesystem::path& path, std::string_view text);

}  // namespace flexlot
