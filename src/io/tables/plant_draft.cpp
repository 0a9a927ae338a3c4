#include "io/tables/plant_draft.hpp"

namespace flexlot::tables {

double PlantDraft::in_period(const Table& table, const Row& row, int column, double figure,
                             int period) const {
  const double span = table.conversion(row, column).span;
  return span == 0 || span == lengths[period] ? figure : figure * lengths[period] / span;
}

PerPeriod PlantDraft::by_period(const Table& table, const Row& row, int column,
                                double figure) const {
  if (table.conversion(row, column).span == 0) return figure;
  std::vector<double> values(lengths.size());
  for (int t = 0; t < std::ssize(values); ++t) values[t] = in_period(table, row, column, figure, t);
  return values;
}

}  // namespace flexlot::tables
