// The columns of figures in a table, each with the units that the sheet states for it: in its
// heading, a row of units, a column of units, the corner, a title or the sheet's name.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/tables/cell_reader.hpp"
#include "io/tables/measure.hpp"

namespace flexlot::tables {

struct Figures {
  Table* table = nullptr;
  /// See Table::set_conversion(). Ascending.
  std::vector<int> slots;
  /// As a sentence names them, and where a fault is shown.
  std::string name;
  std::string place;
  const ColumnSpec* spec = nullptr;
  Measure measure;
  /// Whether there is any figure for which the unit matters.
  bool is_filled = true;
  /// Whether the heading says that "1:30" is minutes and seconds.
  bool has_minutes_first = false;
  /// See Conversion::unit_column.
  int unit_column = kAbsent;
};

/// Those whose units are not understood are faults, and are left out.
std::vector<Figures> figures_in(Table& table, CellReader& reader);

/// Sets the measure from a heading and from a cell of units, which may be blank. False after a
/// fault.
bool measure_figures(Figures& figures, std::string_view heading, std::string_view units,
                     Findings& findings);

/// "Jan" for a period's heading such as "Jan (000)". Nothing if it has no units.
std::optional<std::string> period_without_units(std::string_view heading);

}  // namespace flexlot::tables
