// Scenarios from the items' forecast errors.
#pragma once

#include <vector>

#include "flexlot/instance.hpp"
#include "model/random.hpp"

namespace flexlot::hedging {

/// The streams of one seed.
enum DrawStream : std::uint8_t { kPlannedDraws, kFreshDraws, kScreeningDraws };

/// A Latin hypercube: each item's factors are the means of `count` equally likely strata, in an
/// order of its own. So they average exactly 1, and every item meets its own extremes.
std::vector<Scenario> stratified_draws(const Instance& instance, int count, Random random);

/// Each is independent of the others, so that their spread gives a standard error.
std::vector<Scenario> independent_draws(const Instance& instance, int count, Random random);

}  // namespace flexlot::hedging
