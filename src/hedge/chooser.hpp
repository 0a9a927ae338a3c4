// Chooses the links: sample average approximation, with docs/hedge.md's steps.
#pragma once

#include <optional>
#include <string>

#include "hedge/trials.hpp"

namespace flexlot::hedging {

struct Choice {
  /// What solve() buys. Absent if it found no plan.
  std::optional<LinkSet> forecast_links;
  /// Each holds for the expected cost of any links, or is infinite if none give every scenario a
  /// plan. They are kept apart so that a false one takes no other with it.
  std::vector<double> bounds;
};

/// Leaves its sets with the trials, whose best is the one to buy.
Choice choose_links(const Problem& problem, Trials& trials, Crew& crew, const Allowance& allowance);

/// Why some scenario has no plan with any links, if that is plain.
std::optional<std::string> find_hopeless_scenario(const Problem& problem, const Deadline& deadline);

/// A sentence that names the scenario, and then the reason.
std::string about_scenario(const Problem& problem, int scenario, const std::string& reason);

}  // namespace flexlot::hedging
