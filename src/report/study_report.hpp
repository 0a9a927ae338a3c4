#pragma once

#include <vector>

#include "io/replace_file.hpp"
#include "study/comparison.hpp"
#include "study/study_folder.hpp"

namespace flexlot {

/// The tables as CSV and Markdown, and the profiles: of all runs, and of each size if there are
/// several.
std::vector<NamedText> study_report(const study::Results& results,
                                    const study::Comparison& comparison);

}  // namespace flexlot
