#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/tables/plant_draft.hpp"
#include "io/tables/timeline.hpp"
#include "io/tables/units.hpp"

namespace flexlot::tables {

inline constexpr std::string_view kNameKey = "name";
inline constexpr std::string_view kExactNamesKey = "exact_names";

/// The settings table. Some of its settings say how to read the others, and all other tables.
class Settings {
 public:
  /// The table may be null.
  Settings(Table* table, Findings& findings);

  std::optional<Mark> decimal_mark() const;
  bool has_exact_names() const;
  bool gives(std::string_view key) const;

  std::string name(CellReader& reader) const;
  /// Without its calendar.
  Timing timing(CellReader& reader) const;
  /// Without what the periods say.
  UnitContext unit_context(CellReader& reader) const;
  /// The settings that are fields of the plant, with their units.
  std::vector<Figures> figures() const;

  /// The plant's own fields, such as its budget. The periods and the units must be known.
  void read_fields(PlantDraft& draft) const;
  /// Given in days, weeks or months, they are the periods that begin within that time.
  void read_frozen_periods(PlantDraft& draft) const;

 private:
  void add(const Row& row);
  void report_unknown(const Row& row) const;
  // Null if the setting is absent or blank.
  const Row* row_of(std::string_view key) const;
  void refuse(const Row& row, std::string_view wanted) const;

  Table* table_;
  Findings& findings_;
  int values_;
  std::map<std::string_view, Row> rows_;
  // By the row's number, for all that are known.
  std::map<int, const ColumnSpec*> keys_;
};

}  // namespace flexlot::tables
