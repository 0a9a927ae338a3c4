// Finding and reading files. Errors are InputErrors that leave naming the file to the caller.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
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
std::string within_file_limit(std::string contents);

// The errors of these two name the folder.

/// Sorted, and without hidden files.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder);
/// With its parents, unless it is there.
void make_folder(const std::filesystem::path& folder);

}  // namespace flexlot
