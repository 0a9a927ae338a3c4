// A row of the links table may speak for many pairs: every item, and a group or every machine.
#pragma once

#include <optional>
#include <vector>

#include "io/tables/plant_draft.hpp"

namespace flexlot::tables {

struct LinkRule {
  enum class Reach { kEvery, kGroup, kOne };

  Row row;
  /// kAbsent for every item.
  int item = kAbsent;
  Reach reach = Reach::kEvery;
  /// The group or the machine.
  int target = 0;
  /// Or kNoPeriodGiven.
  int period = 0;
  bool is_barred = false;
  /// For each of a link's fields.
  std::vector<std::optional<double>> values;

  bool names_one_pair() const { return item != kAbsent && reach == Reach::kOne; }
  /// A rule of a higher rank wins. A period counts most, then the item, then the machine.
  int rank() const {
    return (period >= 0 ? 6 : 0) + (item != kAbsent ? 3 : 0) + static_cast<int>(reach);
  }
};

/// The sound rows, in the table's order.
std::vector<LinkRule> read_link_rules(PlantDraft& draft, Table& links);

}  // namespace flexlot::tables
