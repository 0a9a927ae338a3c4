/// @file
/// Planning again: from an earlier plan, or with some links decided.
///
///     const auto start = flexlot::read_start("last-week.xlsx", plant).lots;
///     const flexlot::Instance frozen = flexlot::freeze(plant, start, 2);
///     const flexlot::Plan plan = flexlot::solve(frozen, {.start = start});
///     flexlot::write_plan("this-week.xlsx", frozen, plan);
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "flexlot/error.hpp"
#include "flexlot/export.hpp"
#include "flexlot/instance.hpp"

namespace flexlot {

/// The instance with its first `periods` frozen, and the lots in them firm. Its own firm lots stay,
/// and win over a lot in the same place, with a warning. Throws InputError if it has fewer periods,
/// or no link for such a lot. A lot of 0 becomes a firm setup. The running order is not frozen.
FLEXLOT_API Instance freeze(Instance instance, std::span<const Lot> lots, int periods,
                            const WarningHandler& on_warning = {});

struct LinkChoices {
  /// Bought from the budget, whether or not a plan uses them. One that is installed stays so.
  std::vector<LinkName> forced;
  /// Installed or not, no plan may use them.
  std::vector<LinkName> forbidden;
};

/// The instance with the forced links installed and their cost off its budget, and without the
/// forbidden ones, so that indexes into its links change. Its assumptions say so. Throws InputError
/// for an unknown link, if the budget does not reach, or if a firm lot needs a forbidden link.
FLEXLOT_API Instance decide_links(Instance instance, const LinkChoices& choices);

enum class Change {
  kNew,
  kDropped,
  kMoved,      ///< To another machine or period. Its quantity may differ too.
  kResized,    ///< In the same place.
  kReordered,  ///< The same lot, at another turn on a machine that keeps its setup.
};

/// As in the plan file: "new", "dropped", "moved", "resized" or "reordered".
FLEXLOT_API std::string_view to_string(Change change);

struct LotChange {
  Change kind = Change::kNew;
  /// A new lot has no `before`, and a dropped one no `after`.
  std::optional<Lot> before;
  std::optional<Lot> after;
};

struct Changes {
  /// How many lots are in both plans, within one part in a million.
  int kept = 0;
  /// The earliest first.
  std::vector<LotChange> lots;
  /// Indexes into Instance::links: candidates that only the later plan uses, or only the earlier.
  std::vector<int> links_added;
  std::vector<int> links_dropped;
  /// Of the earlier lots on this instance, if they are a valid plan for it.
  std::optional<double> cost_before;
};

/// What differs between two sets of lots. A lot that is gone counts as moved if its item has a new
/// one in the same period, or else in a neighbouring one, or else of the same quantity. Of lots
/// that have changed turns, as few as will do count as reordered.
FLEXLOT_API Changes changes_between(const Instance& instance, std::span<const Lot> before,
                                    std::span<const Lot> after);

}  // namespace flexlot
