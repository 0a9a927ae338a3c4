/// @file
/// Why a plan leaves an item late, or does not make it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "flexlot/export.hpp"
#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"

namespace flexlot {

/// A later release may add causes.
enum class Cause {
  kNoLink,         ///< The instance lists no link for the item.
  kLinkNotBought,  ///< None is installed, and the budget or the design allows none.
  kNoTime,         ///< Its machines have no time left in periods in which it is late.
  kDearer,         ///< They have time, but using it costs at least as much as being late.
  kAvoidable,      ///< One more lot, or a larger one, would make it less late, and the plan better.
  kUnknown,        ///< They have time, and there were too many ways to use it to try them all.
  kNotNeeded,      ///< There is no demand, or the initial stock and receipts cover it.
  kNothingMade,    ///< Of a whole plan that has late items and no lot.
  kRuledOut,       ///< A rule of lots and stock allows no more in periods in which it is late.
};

/// As in the plan file: "no_link", "link_not_bought", ...
FLEXLOT_API std::string_view to_string(Cause cause);

struct Explanation {
  /// Index into Instance::items. Absent if it is about the whole plan.
  std::optional<int> item;
  Cause cause = Cause::kUnknown;
  /// For people, so it may be reworded in any release.
  std::string sentence;
};

/// First why the plan has no lot, if so. Then each item that is late or loses sales, the dearest
/// first, and then each other item that has no lot. Each holds for these lots, with those of other
/// items as they are.
FLEXLOT_API std::vector<Explanation> explain(const Instance& instance, std::span<const Lot> lots);

/// The same, within the plan's design if it has one. Empty unless the plan is valid.
FLEXLOT_API std::vector<Explanation> explain(const Instance& instance, const Plan& plan);

}  // namespace flexlot
