#include "study/instance_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "flexlot/error.hpp"
#include "io/csv_folder.hpp"
#include "io/file.hpp"
#include "model/text.hpp"

namespace flexlot::study {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> paper_files(const fs::path& folder) {
  const std::vector<fs::path> present = files_in(folder);
  std::vector<fs::path> files;
  for (int number = 1; number <= 60; number = number == 20 ? 51 : number + 1) {
    const std::string name = fmt::format("{}{}", number <= 20 ? 'F' : 'G', number);
    const auto found = std::find_if(present.begin(), present.end(), [&](const fs::path& file) {
      const std::string spelled = lower_case(file.filename().string());
      return spelled == lower_case(name) || spelled == lower_case(name) + ".dat";
    });
    if (found == present.end()) {
      throw InputError(fmt::format(
          "{}: there is no {}.DAT here. Give the folder with the Trigeiro files F1 to F20 and G51 "
          "to G60, or name the files for a smaller study.",
          printable(folder.string()), name));
    }
    files.push_back(*found);
  }
  return files;
}

std::vector<fs::path> all_instances(const fs::path& folder) {
  std::vector<fs::path> files = files_in(folder);
  std::erase_if(files, [](const fs::path& file) {
    const std::string extension = extension_of(file);
    return (extension != ".json" && extension != ".xlsx" && extension != ".dat") ||
           file.filename().string().starts_with("~$");
  });
  if (!files.empty()) return files;
  throw InputError(
      fmt::format("{}: this folder has no .json, .xlsx or .dat file. Name the instances.",
                  printable(folder.string())));
}

}  // namespace

std::vector<fs::path> instance_files(const std::vector<fs::path>& paths, bool is_paper) {
  std::vector<fs::path> files;
  for (const fs::path& path : paths) {
    if (!is_folder(path) || is_csv_instance(path)) {
      files.push_back(path);
      continue;
    }
    const std::vector<fs::path> inside = is_paper ? paper_files(path) : all_instances(path);
    files.insert(files.end(), inside.begin(), inside.end());
  }
  return files;
}

}  // namespace flexlot::study
