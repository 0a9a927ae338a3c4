#include "mip/linear_model.hpp"

#include <algorithm>
#include <utility>

namespace flexlot::mip {

void LinearModel::insert_entries(std::vector<Entry> entries) {
  if (entries.empty()) return;
  std::ranges::stable_sort(entries, {}, &Entry::column);
  const std::vector<int> start = std::exchange(column_start, {0});
  const std::vector<int> rows = std::exchange(entry_row, {});
  const std::vector<double> values = std::exchange(entry_value, {});
  auto next = entries.begin();
  for (int column = 0; column < column_count(); ++column) {
    column_start.push_back(column_start.back());
    for (int e = start[column]; e < start[column + 1]; ++e) add_entry(rows[e], values[e]);
    for (; next != entries.end() && next->column == column; ++next)
      add_entry(next->row, next->value);
  }
}

}  // namespace flexlot::mip
