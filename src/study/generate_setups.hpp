// Setups that last, and changeovers, for a generated plant.
#pragma once

#include <cstdint>

#include "flexlot/instance.hpp"

namespace flexlot {

/// Each kind includes the kept setups.
enum class GeneratedSetups : std::uint8_t { kNone, kKept, kByFamily, kByItem };

/// The plant must come from the generator. Changeovers take the place of most of each link's own
/// setup, so that the load stays about the same. Throws InputError past the limit on changeovers.
void add_setups(Instance& plant, GeneratedSetups kind, std::uint64_t seed);

}  // namespace flexlot
