// States the defaults that stand in for a missing column or for blank cells.
#pragma once

#include <cstddef>
#include <optional>

#include "io/tables/table.hpp"
#include "model/fields.hpp"

namespace flexlot::tables {

/// `count` records took the default, which is nothing for a field that may be absent.
void state_default(const Table& table, const FieldSpec& field, std::optional<double> value,
                   bool is_flag, std::ptrdiff_t count, Findings& findings);

template <typename Record>
void state_default(const Table& table, const Field<Record>& field, std::ptrdiff_t count,
                   Findings& findings) {
  state_default(table, field, field.default_value(), field.type() == FieldType::kFlag, count,
                findings);
}

}  // namespace flexlot::tables
