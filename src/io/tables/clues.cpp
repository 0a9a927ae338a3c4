#include "io/tables/clues.hpp"

#include "flexlot/instance.hpp"
#include "io/sheets/words.hpp"
#include "io/tables/cell_reader.hpp"

#include <algorithm>

namespace flexlot::tables {

void Clues::learn_names(const Table& table) {
  const std::string_view what = table.spec().columns.front().name;
  std::unordered_set<std::string>& names = what == "item" ? items_ : machines_;
  for (const int column : {table.column(what), table.column("group")}) {
    for (const Row& row : table.rows()) {
      if (names.size() > 2 * kMaxItems) return;
      if (!row.at(column).is_blank()) names.insert(sheets::name_key(label_of(row.at(column))));
    }
  }
  const int families = table.column(kFamily);
  for (const Row& row : table.rows()) {
    if (!row.at(families).is_blank())
      families_.insert(sheets::name_key(label_of(row.at(families))));
  }
}

bool Clues::is_changeover_end(const sheets::Cell& cell) const {
  if (cell.is_blank()) return false;
  const std::string key = sheets::name_key(label_of(cell));
  return items_.contains(key) || families_.contains(key);
}

bool Clues::is_written_grid(const sheets::Sheet& sheet, std::string_view owner) const {
  return !written_periods.empty() && sheet.row_count() > 0 && sheet.row(0).at(0).text() == owner &&
         std::ranges::equal(sheet.row(0).cells.subspan(1), written_periods, {},
                            &sheets::Cell::text);
}

bool Clues::is_name(std::string_view what, const sheets::Cell& cell) const {
  return !cell.is_blank() &&
         (what == "item" ? items_ : machines_).contains(sheets::name_key(label_of(cell)));
}

}  // namespace flexlot::tables
