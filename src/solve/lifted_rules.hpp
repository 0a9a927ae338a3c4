// Where only a solver has proven that no plan exists, finds the rule that stands in the way: it
// lifts one rule at a time, and looks for any plan at all.
#pragma once

#include <string>

#include "flexlot/solve.hpp"

namespace flexlot {

/// Sentences to follow the proof, each after a space. Empty for a plant without such rules, or if
/// the limits in `options` allow no finding.
std::string rules_that_clash(const Instance& instance, const SolveOptions& options);

}  // namespace flexlot
