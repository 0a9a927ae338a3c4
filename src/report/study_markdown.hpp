#pragma once

#include <string>

#include "study/comparison.hpp"
#include "study/study_folder.hpp"

namespace flexlot {

/// The paper's tables, points of the profiles, and the runs that gave no plan.
std::string study_markdown(const study::Results& results, const study::Comparison& comparison);

}  // namespace flexlot
