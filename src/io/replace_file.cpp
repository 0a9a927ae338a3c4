#include "io/replace_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <deque>
#include <random>

#include "io/file.hpp"
#include "io/held_signals.hpp"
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

constexpr mode_t kNewFileMode = 0666;

// A file with no name vanishes with its process, however that ends. -1 where there are none.
int open_unnamed([[maybe_unused]] const fs::path& folder) {
#if defined(O_TMPFILE)
  if (access("/proc/self/fd", X_OK) == 0) {
    return open((folder / ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kNewFileMode);
  }
#endif
  return -1;
}

// A new file beside the target, which is removed unless it takes the target's place.
class Replacement {
 public:
  explicit Replacement(const fs::path& path)
      : target_(target_of(path)),
        path_(target_.parent_path() / fmt::format(".flexlot-{:08x}.tmp", std::random_device()())),
        file_(open_unnamed(target_.parent_path())) {
    if (file_ >= 0) return;
    file_ = open(path_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kNewFileMode);
    if (file_ < 0) fail_to_write();
    is_named_ = true;
  }
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement() {
    close(file_);
    if (is_named_) unlink(path_.c_str());
  }

  void fill(std::string_view contents) const {
    if (struct stat old{}; stat(target_.c_str(), &old) == 0) fchmod(file_, old.st_mode & 07777U);
    while (!contents.empty()) {
      const ssize_t written = write(file_, contents.data(), contents.size());
      if (written < 0) fail_to_write();
      contents.remove_prefix(written);
    }
    // Some file systems tell of a full disk only now.
    if (fsync(file_) != 0) fail_to_write();
  }

  // The last step that needs room on the disk.
  void take_name() {
    if (!is_named_ && linkat(AT_FDCWD, fmt::format("/proc/self/fd/{}", file_).c_str(), AT_FDCWD,
                             path_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
      fail_to_write();
    }
    is_named_ = true;
  }

  void take_place() {
    if (std::rename(path_.c_str(), target_.c_str()) != 0) fail_to_write();
    is_named_ = false;
  }

 private:
  fs::path target_;
  fs::path path_;
  int file_;
  bool is_named_ = false;
};

void replace_together(const fs::path& folder, const std::vector<NamedText>& files) {
  std::deque<Replacement> replacements;
  for (const NamedText& file : files) {
    naming(file.name, [&] { replacements.emplace_back(folder / file.name).fill(file.text); });
  }
  for (Replacement& replacement : replacements) replacement.take_name();
  for (Replacement& replacement : replacements) replacement.take_place();
}

}  // namespace

void require_replaceable(const fs::path& path) {
  const HeldSignals held;
  Replacement(path).take_name();
}

void replace_file(const fs::path& path, std::string_view contents) {
  const HeldSignals held;
  Replacement replacement(path);
  replacement.fill(contents);
  replacement.take_name();
  replacement.take_place();
}

void replace_files(const fs::path& folder, const std::vector<NamedText>& files) {
  const HeldSignals held;
  std::error_code ignored;
  std::vector<fs::path> new_folders;
  for (fs::path path = folder;
       path.has_relative_path() && !exists(fs::symlink_status(path, ignored));
       path = path.parent_path()) {
    new_folders.push_back(path);
  }
  try {
    make_folder(folder);
    naming(folder, [&] { replace_together(folder, files); });
  } catch (...) {
    for (const fs::path& path : new_folders) rmdir(path.c_str());
    throw;
  }
}

}  // namespace flexlot
