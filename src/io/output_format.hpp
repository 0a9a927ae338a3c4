#pragma once

#include <filesystem>

#include "flexlot/io.hpp"

namespace flexlot {

enum class Format { kJson, kXlsx, kCsv, kCsvFolder, kHtml, kLp, kMps };

/// By the extension. Throws InputError, which names the path, if that content has no such format.
Format output_format(const std::filesystem::path& path, Content content);

}  // namespace flexlot
