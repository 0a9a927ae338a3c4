#include <fmt/format.h>

#include "io/sheets/words.hpp"
#include "io/tables/overrides.hpp"
#include "io/tables/period_map.hpp"
#include "io/tables/plant_draft.hpp"

namespace flexlot::tables {
namespace {

std::optional<double> backlog_cost_in(const Table& table, const Row& row, CellReader& reader) {
  const Cell cell = row.at(table.column("backlog_cost"));
  if (sheets::is_among(sheets::heading_key(cell.text()), " never neverlate none null ")) return {};
  if (!sheets::spelled_number(cell.text()).is_dash) {
    return reader.number(table, row, table.column("backlog_cost"));
  }
  reader.findings().fault(table.place(row, cell.column()),
                          "a dash is ambiguous here. Give 0 if being late costs nothing, or leave "
                          "it blank if the item may never be late.");
  return std::nullopt;
}

}  // namespace

void read_item_values(PlantDraft& draft, const Table& items) {
  CellReader& reader = draft.reader;
  const int holding = items.column("holding_cost");
  const int stock = items.column("initial_stock");
  for (int i = 0; i < draft.items.size(); ++i) {
    Item& item = draft.instance.items[i];
    item.holding_cost = reader.number(items, draft.item_rows[i], holding).value_or(0);
    item.backlog_cost = backlog_cost_in(items, draft.item_rows[i], reader);
    item.initial_stock = reader.number(items, draft.item_rows[i], stock).value_or(0);
  }

  const PeriodMap map(items, *draft.periods, reader);
  const int periods = draft.instance.period_count();
  Repeats repeats(items, reader.findings());
  for (std::size_t k = 0; k < items.rows().size(); ++k) {
    const Row& row = items.rows()[k];
    const int t = map.of_row(k);
    if (t == kNoPeriodGiven) continue;
    const int i = draft.items.find(row.at(items.column("item")));
    if (i == kAbsent) report_no_usual_row(items, row, reader.findings());
    const std::optional<double> holding_cost = reader.number(items, row, holding);
    const std::optional<double> backlog_cost = backlog_cost_in(items, row, reader);
    const std::optional<double> initial_stock = reader.number(items, row, stock);
    if (i == kAbsent || t < 0 || !repeats.is_first(row, i, t)) continue;

    Item& item = draft.instance.items[i];
    if (holding_cost) item.holding_cost.set(t, periods, *holding_cost);
    if (backlog_cost && item.backlog_cost) item.backlog_cost->set(t, periods, *backlog_cost);
    if (backlog_cost && !item.backlog_cost) {
      reader.findings().fault(
          items.place(row, items.column("backlog_cost")),
          fmt::format("row {} says that the item may never be late, and that holds in every "
                      "period. Give it a backlog cost there too, however high.",
                      draft.item_rows[i].number));
    }
    if (initial_stock && *initial_stock != item.initial_stock) {
      report_fixed_value(items, row, "initial_stock", reader.findings());
    }
  }
}

}  // namespace flexlot::tables
