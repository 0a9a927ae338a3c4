#include "io/tables/name_finder.hpp"

#include <fmt/format.h>

#include "io/sheets/words.hpp"
#include "model/text.hpp"

namespace flexlot::tables {

void NameFinder::add(std::string name) {
  const auto [entry, is_new] = loose_.emplace(sheets::name_key(name), size());
  if (!is_new) entry->second = kAbsent;
  exact_.add(names_.emplace_back(std::move(name)));
}

int NameFinder::find(std::string_view label) const {
  if (const int index = exact_.find(label); index != kAbsent) return index;
  const auto found = loose_.find(sheets::name_key(label));
  return found == loose_.end() ? kAbsent : found->second;
}

int NameFinder::find(const Cell& cell) const {
  if (const int index = exact_.find(cell.text()); index != kAbsent) return index;
  return cell.is_blank() ? kAbsent : find(label_of(cell));
}

int NameFinder::require(CellReader& reader, const Table& table, const Row& row, int column) {
  const Cell cell = row.at(column);
  if (const int index = find(cell); index != kAbsent) return index;
  if (cell.is_blank()) {
    reader.findings().fault(table.place(row, column),
                            fmt::format("the {} is blank. Fill it in, or delete the row.", what_));
  } else if (const auto label = reader.label(table, row, column)) {
    if (size() > 0 && reported_.emplace(&table, *label).second) {
      reader.findings().fault(table.place(row, column), unknown(*label));
    }
  }
  return kAbsent;
}

std::string NameFinder::unknown(std::string_view label) const {
  if (!loose_.contains(sheets::name_key(label))) return exact_.unknown(label);
  return fmt::format(
      "{} could be more than one {}. Spell it exactly, in a cell that is formatted as text.",
      quote(label), what_);
}

}  // namespace flexlot::tables
