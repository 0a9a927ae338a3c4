/// @file
/// Made-up plants, for trials and benchmarks.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "flexlot/export.hpp"
#include "flexlot/instance.hpp"

namespace flexlot {

struct GenerateOptions {
  int items = 12;
  int machines = 4;
  int periods = 13;
  std::uint64_t seed = 1;
  /// The rules to add. Of lots and stock: "all", or names of their fields, such as "min_lot". Of
  /// setups that last: "keeps_setup", "changeovers" (by family), or "item_changeovers" (between all
  /// pairs of items, for each machine).
  std::vector<std::string> rules;
  /// "lines", "overloaded", "crowded", "parallel", "transport", "seasonal" or "lumpy".
  std::string kind = "lines";
};

/// A believable plant, which always has a valid plan.
/// The same options give the same plant on any platform. Throws InputError past the limits, or for
/// an unknown rule or kind.
FLEXLOT_API Instance generate(const GenerateOptions& options);

}  // namespace flexlot
