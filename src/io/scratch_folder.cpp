#include "io/scratch_folder.hpp"

#include <cstdlib>

#include "io/stdio_file.hpp"

namespace flexlot {

namespace fs = std::filesystem;

ScratchFolder::ScratchFolder() {
  std::error_code unusable;
  const fs::path parent = fs::temp_directory_path(unusable);
  std::string name = ((unusable ? "." : parent) / "flexlot-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) {
    fail_on_file("make a temporary folder", "Set TMPDIR to a folder that you may write to.");
  }
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace flexlot
