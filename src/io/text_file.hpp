#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "flexlot/error.hpp"

namespace flexlot {

/// A file as UTF-8. These throw InputError if it is blank, and leave naming it to the caller.
std::string text_of(std::string bytes, const WarningHandler& on_warning);
std::string read_text(const std::filesystem::path& path, const WarningHandler& on_warning);

/// Replaces the file atomically. Throws InputError, which names it.
void write_text(const std::filesystem::path& path, std::string_view text);

}  // namespace flexlot
