// A field's value in a cell, by the field's type and range.
#pragma once

#include <optional>

#include "io/tables/cell_reader.hpp"
#include "model/fields.hpp"

namespace flexlot::tables {

/// Nothing for a blank cell, for a word such as "none" in an optional field, and after a fault.
std::optional<double> number_of_field(CellReader& reader, const Table& table, const Row& row,
                                      int column, const FieldSpec& field);

/// The same for any type. A flag reads as 0 or 1.
template <typename Record>
std::optional<double> value_of_field(CellReader& reader, const Table& table, const Row& row,
                                     int column, const Field<Record>& field) {
  if (column == kAbsent) return std::nullopt;
  if (field.type() == FieldType::kNumber) return number_of_field(reader, table, row, column, field);
  const std::optional<bool> answer = reader.yes_no(table, row, column);
  return answer ? std::optional<double>(*answer ? 1 : 0) : std::nullopt;
}

}  // namespace flexlot::tables
