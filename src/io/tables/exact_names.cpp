#include "io/tables/exact_names.hpp"

#include <algorithm>

#include "io/sheets/words.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/horizon.hpp"

namespace flexlot::tables {
namespace {

bool is_read_as_it_stands(const std::string& name) {
  return Cell::of_text(0, name).kind() == sheets::Kind::kText && sheets::tidy(name) == name &&
         !beside_total_word(name);
}

// Tries it, on a demand table of one row.
bool keeps_its_periods(const Instance& instance) {
  sheets::Sheet sheet("", nullptr);
  for (const bool is_heading : {true, false}) {
    sheet.add(Cell::of_text(0, is_heading ? "item" : "A"));
    for (int t = 0; t < instance.period_count(); ++t) {
      sheet.add(Cell::of_text(t + 1, is_heading ? std::string_view(instance.periods[t]) : "0"));
    }
    sheet.end_row(is_heading ? 1 : 2);
  }
  Findings findings({});
  Header header = find_header(sheet, kDemand, findings).value();
  const Table demand(std::move(sheet), kDemand, std::move(header), findings);
  CellReader reader(findings, DecimalMarks({}));
  return horizon_of(demand, mentions_in(demand, reader), reader) == instance.periods;
}

}  // namespace

bool needs_long_tables(const Instance& instance) {
  return std::ranges::any_of(instance.periods, [](const std::string& label) {
    return is_heading(label, kDemand) || is_heading(label, series_table("capacity"));
  });
}

bool needs_exact_names(const Instance& instance) {
  const bool are_names_kept =
      (instance.name.empty() || is_read_as_it_stands(instance.name)) &&
      std::ranges::all_of(instance.items, is_read_as_it_stands, &Item::name) &&
      std::ranges::all_of(instance.machines, is_read_as_it_stands, &Machine::name) &&
      std::ranges::all_of(instance.periods, is_read_as_it_stands);
  return !are_names_kept || needs_long_tables(instance) || !keeps_its_periods(instance);
}

}  // namespace flexlot::tables
