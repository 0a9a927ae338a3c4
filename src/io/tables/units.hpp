// Brings all the figures of a plant to one unit of time, of money and of goods.
#pragma once

#include <string>
#include <vector>

#include "io/tables/figures.hpp"

namespace flexlot::tables {

/// What the settings and the periods say.
struct UnitContext {
  /// Of the times that name none.
  NamedUnit time_unit;
  /// 0 if not given.
  double hours_per_shift = 0;
  double hours_per_day = 0;
  /// Of each period. Empty if they are unknown.
  std::vector<double> lengths;
  /// There are no periods, which is a fault of its own.
  bool lacks_periods = false;
};

/// The column that a percentage of an item's value refers to, or kAbsent.
int column_of_value(const Table& items);

/// Gives each table its conversions, and states them. Time is in the unit of the first figures that
/// name one, and so are goods.
void settle_units(std::vector<Figures> all, const UnitContext& context, CellReader& reader);

}  // namespace flexlot::tables
