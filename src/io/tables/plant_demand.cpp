#include <fmt/format.h>

#include <algorithm>

#include "io/sheets/words.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/horizon.hpp"
#include "io/tables/period_map.hpp"
#include "io/tables/plant_draft.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

// Left out as any other column, it would fold two years of weeks into one.
void refuse_year_column(const Table& table, const Mentions& mentions, Findings& findings) {
  if (table.is_wide() || mentions.labels.empty()) return;
  if (sheets::stamp_of(mentions.labels.front(), {.pairs_are_weeks = true}).year != 0) return;
  for (const Cell& heading : table.headings().cells) {
    if (!has_term(sheets::terms_of(heading.text()), "year") ||
        table.spec_at(heading.column()) != nullptr)
      continue;
    const auto other = std::ranges::find_if(table.rows(), [&](const Row& row) {
      return row.at(heading.column()).text() != table.rows().front().at(heading.column()).text();
    });
    const bool is_year = other != table.rows().end() &&
                         other->at(heading.column()).text().size() <= 6 &&
                         sheets::terms_of(heading.text()).size() <= 2;
    if (!is_year) continue;
    findings.fault(table.place(*other, heading.column()),
                   "the periods belong to several years, and this column is not read. Put the year "
                   "into each period, as in 2027-W05 or 2027-01.");
  }
}

}  // namespace

PeriodMap read_periods(PlantDraft& draft, Table& demand, const Timing& timing) {
  CellReader& reader = draft.reader;
  set_rows_aside(demand, reader,
                 [&](int /*column*/, const Cell& name) { return draft.items.find(name) >= 0; });
  Mentions mentions = mentions_in(demand, reader, timing.length.has_value());
  refuse_year_column(demand, mentions, reader.findings());
  const Horizon horizon =
      planned_horizon(horizon_of(demand, mentions, reader), demand, timing, reader);
  draft.instance.periods = horizon.labels;
  draft.lengths = horizon.lengths;
  draft.periods.emplace(horizon);
  return {demand, std::move(mentions), horizon, reader};
}

void read_demand(PlantDraft& draft, const Table& demand, const PeriodMap& map) {
  CellReader& reader = draft.reader;
  const int periods = draft.instance.period_count();
  const int names = demand.column("item");
  std::vector<int> wide_rows(draft.items.size());
  for (std::size_t k = 0; k < demand.rows().size(); ++k) {
    const Row& row = demand.rows()[k];
    const int i = draft.items.require(reader, demand, row, names);
    if (i != kAbsent && demand.is_wide()) {
      if (wide_rows[i] != 0) {
        reader.findings().fault(
            demand.place(row, names),
            fmt::format("{} has the demand for {} too. Add the two up into one.",
                        demand.sheet().row_name(wide_rows[i]), quote(draft.items.name(i))));
      }
      wide_rows[i] = row.number;
    }
    map.each_quantity(k, kMaxNumber, [&](int t, int column, double quantity) {
      if (i == kAbsent) return;
      PerPeriod& due = draft.instance.items[i].demand;
      due.set(t, periods, due[t] + draft.in_period(demand, row, column, quantity, t));
      if (is_allowed_number(due[t])) return;
      reader.findings().attempt("", [&] { require_number(demand.place(row, column), due[t]); });
    });
  }
}

}  // namespace flexlot::tables
