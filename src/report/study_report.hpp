#pragma once

#include <string>
#include <vector>

#include "study/comparison.hpp"
#include "study/study_folder.hpp"

namespace flexlot {

struct ReportFile {
  std::string name;
  std::string text;
};

/// The tables as CSV and Markdown, and the profiles: of all runs, and of each size if there are
/// several.
std::vector<ReportFile> study_report(const study::Results& results,
                                     const study::Comparison& comparison);

}  // namespace flexlot
