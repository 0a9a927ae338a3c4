// Cuts on how lots fit together in one machine-period: clique inequalities with sloping edges.
//
// Prices on time let a mix of plans put a lot that fills the machine, most of the time, beside one
// that is always there. Take the machine's time as 1, and any 0 <= low < high with low + high <= 1.
// One item's lot counts 0 up to a length of `low`, 1 from `high` on, and in proportion between.
// Every other lot counts likewise between 1 - high and 1 - low. Then lots that fit count at most 1:
// - If the one item's lot is longer than `low`, the others are together shorter than 1 - low. They
//   count no more than one lot of their whole length would, which is what that item leaves of 1.
// - If not, it counts 0. Beside another that counts 1, none counts. Two or more that count less
//   add up to at most (2 high - 1) / (high - low), which is at most 1.
#pragma once

#include <optional>
#include <span>

namespace flexlot::bound {

/// Thresholds are whole steps of the machine's time, so that a lot's price has few pieces.
inline constexpr int kConflictSteps = 12;

struct ConflictCut {
  /// The capacity limit of its machine-period.
  int limit = 0;
  int item = 0;
  int low = 0;
  int high = 0;

  /// The step from which this item's lot begins to count.
  int start_for(int other) const { return other == item ? low : kConflictSteps - high; }
  /// `length` is a share of the machine's time.
  double count(int other, double length) const;

  bool operator==(const ConflictCut&) const = default;
};

/// A lot in a mix of plans.
struct WeightedLot {
  int item;
  double length;
  double weight;
};

/// The cut that one machine-period's lots break the most, if any. They are by rising item,
/// and there is at least one.
std::optional<ConflictCut> most_broken_cut(int limit, std::span<const WeightedLot> lots);

}  // namespace flexlot::bound
