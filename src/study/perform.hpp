#pragma once

#include "study/run_list.hpp"
#include "study/study_folder.hpp"

namespace flexlot::study {

/// Does the run, and saves its plan and then its record. A run that throws is recorded as failed.
/// Throws InputError only if the record cannot be saved.
void perform(const Task& task, const StudyFolder& folder);

}  // namespace flexlot::study
