// Rules of lots, stock and setups for a generated plant, tight enough to change its best plan.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "model/lot_rules.hpp"
#include "study/generate_setups.hpp"

namespace flexlot {

struct GeneratedRules {
  LotRules lots;
  GeneratedSetups setups = GeneratedSetups::kNone;
};

/// The names are those of GenerateOptions::rules. Throws InputError for any other.
GeneratedRules rules_named(std::span<const std::string> names);

/// The plant must come from the generator. Returns a valid plan for it, which is a poor one.
std::vector<Lot> add_rules(Instance& plant, GeneratedRules rules, std::uint64_t seed);

}  // namespace flexlot
