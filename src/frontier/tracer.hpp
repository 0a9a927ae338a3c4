// Traces the frontier. A survey solves each budget briefly, with bounds. Sweeps then go down and up
// the curve, each budget starting from its neighbour's plan. docs/frontier.md has more.
#pragma once

#include <functional>

#include "flexlot/frontier.hpp"
#include "model/portion.hpp"

namespace flexlot {

/// For one of several tracers that share no memory. See findings.hpp.
struct TraceHints {
  /// Findings that take the place of the survey.
  const Frontier* known = nullptr;
  /// The budgets and designs to work on after the survey.
  Portion portion;
  /// Now and then, and at the end.
  std::function<void(const Frontier&)> on_findings;
};

/// For a valid instance and sound options. `limits` replace those in the options.
Frontier trace_frontier(const Instance& instance, const FrontierOptions& options,
                        const SolveOptions& limits, const TraceHints& hints = {});

}  // namespace flexlot
