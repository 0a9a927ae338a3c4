// What is left of a study, for another engine to do. docs/studies.md describes the format.
#pragma once

#include <string>
#include <vector>

#include "study/run_list.hpp"

namespace flexlot::study {

/// JSON, in which each task has the options of `bench run` that do exactly that run.
std::string open_runs_json(const std::vector<const Task*>& open, std::size_t done,
                           std::size_t failed);

}  // namespace flexlot::study
