// Rules of lots and stock for a generated plant, tight enough to change its best plan.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "model/lot_rules.hpp"

namespace flexlot {

/// Each name is "all", or a rule's field. Throws InputError for any other.
LotRules rules_named(std::span<const std::string> names);

/// The plant must come from the generator. Returns a valid plan for it, which is a poor one.
std::vector<Lot> add_rules(Instance& plant, LotRules rules, std::uint64_t seed);

}  // namespace flexlot
