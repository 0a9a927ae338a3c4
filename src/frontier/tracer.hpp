// Traces the frontier. A survey solves each budget briefly, with bounds. Sweeps then go down and up
// the curve, each budget starting from its neighbour's plan. docs/frontier.md has more.
#pragma once

#include "flexlot/frontier.hpp"

namespace flexlot {

/// For a valid instance and sound options. `limits` replace those in the options.
Frontier trace_frontier(const Instance& instance, const FrontierOptions& options,
                        const SolveOptions& limits);

}  // namespace flexlot
