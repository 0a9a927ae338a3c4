// What is known of a frontier, as a value that tracers can hand to each other.
#pragma once

#include <set>
#include <vector>

#include "frontier/pool.hpp"

namespace flexlot {

/// A point for each budget, of which the last must pay for every link, and the designs as they are.
Frontier findings_of(const PlanPool& pool, const std::set<double>& budgets,
                     std::vector<DesignPoint> designs);

/// Keeps whichever of their plans and proofs are better. The designs are the same plant's.
void take_findings(const Frontier& findings, PlanPool& pool, std::vector<DesignPoint>& designs);

/// If the budgets were chosen, the curve ends where more buys nothing, and has the very budgets
/// that the summary names.
Frontier finished_frontier(const Instance& instance, const PlanPool& pool, std::set<double> budgets,
                           std::vector<DesignPoint> designs, bool were_chosen);

}  // namespace flexlot
