// Atomic writing. Errors are InputErrors that leave naming the file to the caller.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace flexlot {

/// Finds out, by trying, whether replace_file could write here. Leaves nothing behind.
void require_replaceable(const std::filesystem::path& path);

/// The file holds either its old contents or all of the new, whatever happens.
/// A symbolic link is followed, and an existing file keeps its permissions.
/// Signals wait until it is done, so that none leaves a temporary file.
void replace_file(const std::filesystem::path& path, std::string_view contents);

struct NamedText {
  std::string name;
  std::string text;
};

/// The same for several files of a folder, which is made if need be. Nothing changes unless all
/// could be written. Its errors name the folder.
void replace_files(const std::filesystem::path& folder, const std::vector<NamedText>& files);

}  // namespace flexlot
