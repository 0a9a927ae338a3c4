#include "io/file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <system_error>

#include "io/naming.hpp"
#include "io/stdio_file.hpp"

namespace flexlot {
namespace {

namespace fs = std::filesystem;

void require_size(std::uintmax_t bytes) {
  if (bytes <= kMaxFileBytes) return;
  throw InputError(
      "the file is past the limit of 256 MiB. Give one number for values that are the same in "
      "every period, or split the problem into parts.");
}

}  // namespace

std::string extension_of(const fs::path& path) { return lower_case(path.extension().string()); }

bool is_folder(const fs::path& path) {
  std::error_code absent;
  return fs::is_directory(path, absent);
}

std::string stem_of(const fs::path& path) {
  if (!is_folder(path)) return path.stem().string();
  std::error_code unknown;
  return (fs::absolute(path, unknown) / "").lexically_normal().parent_path().filename().string();
}

std::string within_file_limit(std::string contents) {
  if (contents.size() <= kMaxFileBytes) return contents;
  throw InputError(
      "the file would be past the limit of 256 MiB, and could not be read back. Use a smaller "
      "instance.");
}

std::string read_file(const fs::path& path) {
  const File file(std::fopen(path.c_str(), "rb"));
  if (!file) fail_on_file("open it", "Check the name and the folder.");
  std::string bytes;
  std::error_code no_size;
  if (const std::uintmax_t size = fs::file_size(path, no_size); !no_size) {
    require_size(size);
    bytes.reserve(static_cast<std::size_t>(size));
  }
  std::array<char, 1U << 16U> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file.get())) {
    require_size(bytes.size() + count);
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(file.get()) != 0) fail_on_file("read it", "Give the name of a file.");
  return bytes;
}

std::vector<fs::path> files_in(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    std::error_code unknown;
    const bool is_hidden = entry->path().filename().string().starts_with('.');
    if (!is_hidden && !entry->is_directory(unknown)) files.push_back(entry->path());
  }
  if (error) {
    throw InputError(with_name(
        folder,
        fmt::format("cannot list it: {}. Give a folder that you may read.", error.message())));
  }
  std::sort(files.begin(), files.end());
  return files;
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (!error) return;
  throw InputError(with_name(
      folder, fmt::format("cannot make this folder: {}. Choose another name.", error.message())));
}

}  // namespace flexlot
