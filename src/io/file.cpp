#include "io/file.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <memory>
#include <random>
#include <system_error>

#include "io/naming.hpp"

namespace flexlot {
namespace {

namespace fs = std::filesystem;

struct Closer {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, Closer>;

[[noreturn]] void fail(std::string_view action, std::string_view remedy) {
  throw InputError(
      fmt::format("cannot {}: {}. {}", action, std::generic_category().message(errno), remedy));
}

[[noreturn]] void fail_to_write() {
  fail("write it", "Choose a folder that exists, has room, and that you may write to.");
}

void require_size(std::uintmax_t bytes) {
  if (bytes <= kMaxFileBytes) return;
  throw InputError(
      "the file is past the limit of 256 MiB. Give one number for values that are the same in "
      "every period, or split the problem into parts.");
}

fs::path target_of(fs::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, error); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  const fs::file_status status = fs::status(path, error);
  if (error && status.type() != fs::file_type::not_found) {
    errno = error.value();
    fail_to_write();
  }
  if (!fs::exists(status)) return path;
  if (!fs::is_regular_file(status)) {
    throw InputError("this is a folder or a device, not a file. Choose another name.");
  }
  if (access(path.c_str(), W_OK) != 0) fail("write it", "Choose another name, or unprotect it.");
  return path;
}

// A new file beside the target, which is removed unless it takes the target's place.
class Replacement {
 public:
  explicit Replacement(const fs::path& path)
      : target_(target_of(path)),
        path_(target_.parent_path() / fmt::format(".flexlot-{:08x}.tmp", std::random_device()())),
        file_(std::fopen(path_.c_str(), "wbx")) {
    if (!file_) fail_to_write();
  }
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement() {
    std::error_code ignored;
    fs::remove(path_, ignored);
  }

  void fill(std::string_view contents) {
    std::error_code absent;
    if (const fs::file_status old = fs::status(target_, absent); !absent) {
      fs::permissions(path_, old.permissions(), absent);
    }
    if (std::fwrite(contents.data(), 1, contents.size(), file_.get()) != contents.size() ||
        std::fflush(file_.get()) != 0 || fsync(fileno(file_.get())) != 0) {
      fail_to_write();
    }
  }

  void take_place() {
    if (std::rename(path_.c_str(), target_.c_str()) != 0) fail_to_write();
  }

 private:
  fs::path target_;
  fs::path path_;
  File file_;
};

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

std::string readable(std::string contents) {
  if (contents.size() <= kMaxFileBytes) return contents;
  throw InputError(
      "the file would be past the limit of 256 MiB, and could not be read back. Use a smaller "
      "instance.");
}

std::string read_file(const fs::path& path) {
  const File file(std::fopen(path.c_str(), "rb"));
  if (!file) fail("open it", "Check the name and the folder.");
  std::string bytes;
  std::error_code no_size;
  if (const std::uintmax_t size = fs::file_size(path, no_size); !no_size) {
    require_size(size);
    bytes.reserve(size);
  }
  std::array<char, 1U << 16U> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file.get())) {
    require_size(bytes.size() + count);
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(file.get()) != 0) fail("read it", "Give the name of a file.");
  return bytes;
}

void require_replaceable(const fs::path& path) { const Replacement trial(path); }

void replace_file(const fs::path& path, std::string_view contents) {
  Replacement replacement(path);
  replacement.fill(contents);
  replacement.take_place();
}

void replace_files(const std::vector<std::pair<fs::path, std::string>>& files) {
  std::deque<Replacement> replacements;
  for (const auto& file : files) {
    naming(file.first.filename(), [&] { replacements.emplace_back(file.first).fill(file.second); });
  }
  for (Replacement& replacement : replacements) replacement.take_place();
}

ScratchFolder::ScratchFolder() {
  std::error_code unusable;
  const fs::path parent = fs::temp_directory_path(unusable);
  std::string name = ((unusable ? "." : parent) / "flexlot-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) {
    fail("make a temporary folder", "Set TMPDIR to a folder that you may write to.");
  }
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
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
