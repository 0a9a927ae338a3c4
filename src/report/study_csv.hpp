// A study's figures for other programs; docs/studies.md lists the columns.
#pragma once

#include <string>

#include "study/comparison.hpp"
#include "study/study_folder.hpp"

namespace flexlot {

/// A row for each size, capacity and method.
std::string tables_csv(const study::Comparison& comparison);

/// A row for each run, also for one that failed or is missing.
std::string runs_csv(const study::Results& results);

}  // namespace flexlot
