// A row of the links table may speak for many pairs: every item, and a group or every machine.
#pragma once

#include <optional>
#include <vector>

#include "io/tables/plant_draft.hpp"

namespace flexlot::tables {

struct LinkRule {
  enum class Reach { kEvery, kGroup, kOne };

  const Table* table = nullptr;
  Row row;
  /// kAbsent for every item.
  int item = kAbsent;
  Reach reach = Reach::kEvery;
  /// The group or the machine.
  int target = 0;
  /// Or kNoPeriodGiven.
  int period = 0;
  bool is_barred = false;
  /// It comes from the items or the machines, and makes no pair possible.
  bool is_default = false;
  /// For each of a link's fields.
  std::vector<std::optional<double>> values;
  /// As Availability gives it.
  std::optional<int> available_from;

  bool names_one_pair() const { return item != kAbsent && reach == Reach::kOne; }
  /// A rule of a higher rank wins. Any wins over a default. Then a period counts most, then the
  /// item, then the machine.
  int rank() const {
    return (is_default ? 0 : 12) + (period >= 0 ? 6 : 0) + (item != kAbsent ? 3 : 0) +
           static_cast<int>(reach);
  }
};

/// The sound rows, in the table's order.
std::vector<LinkRule> read_link_rules(PlantDraft& draft, Table& links);

/// From the link's fields among the columns of the items or the machines.
std::vector<LinkRule> read_link_defaults(PlantDraft& draft, const Table& table);

/// Whether the text bars a pair.
bool means_never(std::string_view text);

/// The sheet's column for each of a link's fields.
std::vector<int> link_columns_of(const Table& table);
/// Sets the rule's values from those columns of its row.
void read_link_values(CellReader& reader, const std::vector<int>& columns, LinkRule& rule);

}  // namespace flexlot::tables
