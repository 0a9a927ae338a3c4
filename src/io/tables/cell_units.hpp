// Times whose unit stands in the cell or in its row, and figures such as "4k".
#pragma once

#include <optional>
#include <string_view>

#include "io/tables/conversion.hpp"
#include "io/tables/figures.hpp"

namespace flexlot::tables {

/// Which of a column's cells state a unit of time. Blanks and zeros need none.
struct TimesInCells {
  /// The first that does. The hour, for a time such as "1:30".
  NamedUnit unit;
  bool has_pairs = false;
  bool has_bare = false;
};

TimesInCells times_in_cells(const Figures& figures);

/// A cell as a number, and the factor `times / over` that takes it to its column's unit.
struct CellFigure {
  /// Empty for a time on the clock, which counts as 1.
  std::string_view number;
  double times = 1;
  double over = 1;
  std::string currency;
};

/// Nothing if the cell has no units of its own, or none that its column can take.
std::optional<CellFigure> figure_with_units(const Cell& cell, const Conversion& conversion);

}  // namespace flexlot::tables
