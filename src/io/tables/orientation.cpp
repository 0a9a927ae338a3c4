#include "io/tables/orientation.hpp"

#include <algorithm>

#include "io/sheets/words.hpp"
#include "io/tables/header.hpp"

namespace flexlot::tables {

std::optional<int> row_of_names(const sheets::Sheet& sheet, const TableSpec& spec,
                                const Clues& clues) {
  const bool may_be_grid = spec.field != nullptr || spec.shape == Shape::kListOrMatrix;
  if (!may_be_grid || clues.is_exact ||
      (spec.field != nullptr && clues.is_written_grid(sheet, spec.columns[0].name)))
    return std::nullopt;
  const ColumnSpec& owner = spec.columns[0];
  const auto is_name = [&](const sheets::Cell& cell) { return clues.is_name(owner.name, cell); };
  for (int k = 0; k + 1 < std::min(sheet.row_count(), kMostTitleRows); ++k) {
    const sheets::Row row = sheet.row(k);
    const sheets::Row next = sheet.row(k + 1);
    const sheets::Cell side = *std::ranges::find_if_not(next.cells, &sheets::Cell::is_blank);
    int names = 0;
    int others = 0;
    for (const sheets::Cell& cell : row.cells) {
      if (cell.column() <= side.column() || cell.is_blank()) continue;
      const bool is_known = is_name(cell);
      // Either is a list with its names in a later column.
      if (!is_known && is_heading(cell.text(), owner) && is_name(next.at(cell.column())))
        return std::nullopt;
      if (is_known && cell.kind() == sheets::Kind::kText && !sheets::is_all_digits(cell.text()) &&
          is_name(next.at(cell.column()))) {
        return std::nullopt;
      }
      ++(is_known ? names : others);
    }
    // Names may be numbers, as periods are. Then only the corner tells.
    const std::string_view corner = row.at(side.column()).text();
    const bool says_other = is_heading(corner, spec.columns[1]) && !is_heading(corner, owner);
    if (is_name(side) && !says_other) return std::nullopt;
    if (names > 0 && names >= others) return k;
  }
  return std::nullopt;
}

}  // namespace flexlot::tables
