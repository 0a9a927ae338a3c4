// The method runs on a thread of its own. The caller's thread only watches, so progress and stop
// requests keep their pace whatever the method is doing.
#pragma once

#include "solve/run.hpp"

namespace flexlot {

/// Takes the start and the bound of the hints, looks for a plain proof that no plan exists, and
/// then runs `method` within the options' limits.
Plan run_watched(const Instance& instance, const SolveOptions& options, const SolveHints& hints,
                 void (*method)(const Run&));

}  // namespace flexlot
