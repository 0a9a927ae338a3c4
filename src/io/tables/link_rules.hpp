// A row of the links table may speak for many pairs: every item, and a group or every machine.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "io/tables/plant_draft.hpp"

namespace flexlot::tables {

struct SeriesColumn {
  std::string_view name;
  PerPeriod Link::*values;
};

inline constexpr std::array<SeriesColumn, 4> kLinkSeries = {{{"unit_time", &Link::unit_time},
                                                             {"unit_cost", &Link::unit_cost},
                                                             {"setup_time", &Link::setup_time},
                                                             {"setup_cost", &Link::setup_cost}}};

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
  std::optional<bool> installed;
  std::optional<double> cost;
  std::array<std::optional<double>, kLinkSeries.size()> series;

  bool names_one_pair() const { return item != kAbsent && reach == Reach::kOne; }
  /// A rule of a higher rank wins. A period counts most, then the item, then the machine.
  int rank() const {
    return (period >= 0 ? 6 : 0) + (item != kAbsent ? 3 : 0) + static_cast<int>(reach);
  }
};

/// The sound rows, in the table's order.
std::vector<LinkRule> read_link_rules(PlantDraft& draft, Table& links);

}  // namespace flexlot::tables
