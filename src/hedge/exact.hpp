// Two ways to prove the best links of a small problem. Each returns a lower bound on the expected
// cost, which is infinite if no links give every scenario a plan, and hands its plans to the
// trials.
#pragma once

#include <optional>
#include <vector>

#include "hedge/trials.hpp"

namespace flexlot::hedging {

/// The sets within the budget to which no candidate can be added. Nothing if they are over `most`.
std::optional<std::vector<LinkSet>> maximal_sets(const Problem& problem, int most);

/// Enumeration: the set whose bound is lowest has its scenarios solved next. `sets` are all the
/// maximal ones, and the trials know each.
double prove_by_sets(const std::vector<LinkSet>& sets, Trials& trials, const Allowance& allowance);

/// Whether HiGHS is likely to get somewhere with the extensive form in that time.
bool suits_extensive_form(const Problem& problem, double length);
double prove_by_extensive_form(const Problem& problem, Trials& trials, Crew& crew,
                               const Allowance& allowance);

}  // namespace flexlot::hedging
