// Atomic writing. Errors are InputErrors that leave naming the file to the caller.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace flexlot {

/// Finds out, by trying, whether replace_file could write here. Leaves nothing behind.
void require_replaceable(const std::filesystem::path& path);

/// The file holds either its old contents or all of the new, whatever happens.
/// A symbolic link is followed, and an existing file keeps its permissions.
void replace_file(const std::filesystem::path& path, std::string_view contents);

/// The same for several files, none of which changes unless all could be written.
void replace_files(const std::vector<std::pair<std::filesystem::path, std::string>>& files);

}  // namespace flexlot
