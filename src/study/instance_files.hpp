#pragma once

#include <filesystem>
#include <vector>

namespace flexlot::study {

/// The files, with each folder replaced by its .json and .dat files; or, for the paper's study, by
/// its F1 to F20 and G51 to G60. Throws InputError if a folder lacks them.
std::vector<std::filesystem::path> instance_files(const std::vector<std::filesystem::path>& paths,
                                                  bool is_paper);

}  // namespace flexlot::study
