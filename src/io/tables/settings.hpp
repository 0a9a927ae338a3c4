#pragma once

#include <map>
#include <optional>
#include <string>

#include "io/tables/plant_draft.hpp"

namespace flexlot::tables {

inline constexpr std::string_view kNameKey = "name";
inline constexpr std::string_view kDecimalMarkKey = "decimal_mark";
inline constexpr std::string_view kExactNamesKey = "exact_names";

/// The settings table. Some of its settings say how to read the others, and all other tables.
class Settings {
 public:
  /// The table may be null.
  Settings(const Table* table, Findings& findings);

  std::optional<Mark> decimal_mark() const;
  bool has_exact_names() const;

  std::string name(CellReader& reader) const;

  /// The plant's own fields, such as its budget. The periods must be known.
  void read_fields(PlantDraft& draft) const;

 private:
  void add(const Row& row);
  // Null if the setting is absent.
  const Row* row_of(std::string_view key) const;

  const Table* table_;
  Findings& findings_;
  int values_;
  std::map<std::string_view, Row> rows_;
};

}  // namespace flexlot::tables
