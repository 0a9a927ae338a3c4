// Scenarios for tests, and the truth about them.
#pragma once

#include <cstdint>
#include <optional>

#include "flexlot/instance.hpp"

namespace flexlot::test {

/// Two or three, in whole numbers near the plant's own, with unequal weights and some breakdowns.
Instance with_whole_scenarios(Instance plant, std::uint64_t seed);

/// The least expected cost of a tiny plant: brute force on every scenario with every set of links
/// within the budget. Nothing if no set gives them all a plan.
std::optional<double> least_expected_cost(const Instance& plant);

}  // namespace flexlot::test
