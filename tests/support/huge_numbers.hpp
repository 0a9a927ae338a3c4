#pragma once

#include <cstdint>

#include "flexlot/instance.hpp"

namespace flexlot::test {

/// One plant, written in two ways.
struct Twins {
  /// In small whole numbers, for brute force.
  Instance tame;
  /// With "never" and "no limit" as numbers from 1e8 to 1e12, in any field.
  Instance huge;
  /// What every plan of `huge` pays beyond its cost in `tame`, for demand that cannot be met.
  double surcharge = 0;
};

/// From tiny_whole_plant(). If `tame` has a plan, the two have the same optimal lots.
Twins with_huge_numbers(std::uint64_t seed);

/// The same from tiny_setup_plant(), with huge capacities, setups and changeovers.
Twins with_huge_setups(std::uint64_t seed);

/// An awkward_plant() in which some values are anywhere from 1e-6 to 1e12.
Instance with_any_numbers(std::uint64_t seed);

}  // namespace flexlot::test
