#include "io/replace_file.hpp"

#include <unistd.h>

#include <deque>
#include <random>

#include "io/naming.hpp"
#include "io/stdio_file.hpp"

namespace flexlot {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write() {
  fail_on_file("write it", "Choose a folder that exists, has room, and that you may write to.");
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
  if (access(path.c_str(), W_OK) != 0)
    fail_on_file("write it", "Choose another name, or unprotect it.");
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

}  // namespace flexlot
