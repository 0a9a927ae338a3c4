// Whole files in and out. Errors are InputErrors that leave naming the file to the caller.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace flexlot {

inline constexpr std::size_t kMaxFileBytes = std::size_t{256} << 20U;

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);

/// A file's name without its extension, or a folder's own name.
std::string stem_of(const std::filesystem::path& path);

bool is_folder(const std::filesystem::path& path);

std::string read_file(const std::filesystem::path& path);

/// The contents, unless they are too large to be read back.
std::string readable(std::string contents);

/// Finds out, by trying, whether replace_file could write here. Leaves nothing behind.
void require_replaceable(const std::filesystem::path& path);

/// The file holds either its old contents or all of the new, whatever happens.
/// A symbolic link is followed, and an existing file keeps its permissions.
void replace_file(const std::filesystem::path& path, std::string_view contents);

/// The same for several files, none of which changes unless all could be written.
void replace_files(const std::vector<std::pair<std::filesystem::path, std::string>>& files);

/// A new folder among the system's temporary files, removed with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

// The errors of these two name the folder.

/// Sorted, and without hidden files.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder);
/// With its parents, unless it is there.
void make_folder(const std::filesystem::path& folder);

}  // namespace flexlot
