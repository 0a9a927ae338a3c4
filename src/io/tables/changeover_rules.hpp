// A cell or a row of changeovers may speak for many pairs: a family's items, a group's machines, or
// all of either.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "io/tables/plant_draft.hpp"

namespace flexlot::tables {

struct ChangeoverRule {
  /// The more specific wins.
  enum class Reach : std::uint8_t { kEvery, kGroup, kOne };

  /// Machines, or items. A group of items is a family.
  struct Target {
    Reach reach = Reach::kEvery;
    int index = 0;
  };

  static constexpr double kUnsaid = -1;
  static constexpr double kForbidden = std::numeric_limits<double>::infinity();

  Target machines;
  Target from;
  Target to;
  /// By Effort.
  std::array<double, 2> values = {kUnsaid, kUnsaid};

  const Table* table = nullptr;
  int row = 0;
  int column = 0;

  /// The machine counts most, then what it comes from, then what it goes to.
  int rank() const {
    return 9 * static_cast<int>(machines.reach) + 3 * static_cast<int>(from.reach) +
           static_cast<int>(to.reach);
  }
};

/// Sets the instance's changeovers, in the order of the rules. If one tells a family's items apart,
/// each item becomes a family of its own. `place` names the tables in assumptions.
void apply_changeover_rules(PlantDraft& draft, const std::vector<ChangeoverRule>& rules,
                            const std::string& place);

/// Lists the pairs that a machine could meet, and that have no changeover.
void state_missing_pairs(const Instance& plant, const std::string& place, Assumptions& assumptions);

}  // namespace flexlot::tables
