#include <fmt/format.h>

#include <limits>

#include "io/sheets/words.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/contents.hpp"
#include "io/tables/period_map.hpp"
#include "io/tables/plan_id.hpp"
#include "io/tables/table_formats.hpp"
#include "io/tables/units.hpp"

namespace flexlot::tables {
namespace {

// A lot may hold the demand of many periods, and so pass the limit on the instance's numbers.
constexpr double kLargestLot = std::numeric_limits<double>::max();

const TableSpec kSummary = {kSummarySheet};

std::vector<Lot> lots_in(const sheets::Book& book, const sheets::BookEntry& entry,
                         const TableSpec& spec, const Instance& instance, Findings& findings) {
  Contents contents(book, findings);
  const std::unique_ptr<Table> table = contents.open(contents.read(entry, spec), spec);
  if (!table) return {};
  CellReader reader(findings, DecimalMarks({}));
  settle_units(figures_in(*table, reader), {}, reader);
  NameFinder items("item", instance.items);
  NameFinder machines("machine", instance.machines);
  const int item_column = table->column("item");
  set_rows_aside(*table, reader, [&](int column, const Cell& name) {
    return (column == item_column ? items : machines).find(name) != kAbsent;
  });

  std::vector<Lot> lots;
  findings.attempt(table->place(), [&] {
    // Labels are taken as they stand first, so that a period may be called " 1" or "#N/A".
    CellReader exact_reader(findings, DecimalMarks({}), Strictness::kExact);
    const PeriodMap map(*table, mentions_in(*table, exact_reader), PeriodFinder(instance.periods),
                        reader);
    for (std::size_t k = 0; k < table->rows().size(); ++k) {
      const Row& row = table->rows()[k];
      const int i = items.require(reader, *table, row, item_column);
      const int j = machines.require(reader, *table, row, table->column("machine"));
      map.each_quantity(k, kLargestLot, [&](int t, int /*column*/, double quantity) {
        if (quantity > 0 && i != kAbsent && j != kAbsent) lots.push_back({i, j, t, quantity});
      });
    }
  });
  return lots;
}

struct Summary {
  std::optional<double> cost;
  std::string plan_id;
};

Summary summary_in(const sheets::BookEntry* entry) {
  Summary summary;
  if (entry == nullptr) return summary;
  const sheets::Sheet sheet = entry->read([](std::string_view /*text*/) { return false; });
  for (int k = 0; k < sheet.row_count(); ++k) {
    const Row row = sheet.row(k);
    if (row.cells.size() < 2) continue;
    if (row.cells[0].text() == kCostRow) summary.cost = sheets::plain_number(row.cells[1].text());
    if (row.cells[0].text() == kPlanIdRow) summary.plan_id = row.cells[1].text();
  }
  return summary;
}

}  // namespace

PlanFile read_plan_tables(const sheets::Book& book, const Instance& instance,
                          const WarningHandler& on_warning) {
  Findings findings(on_warning);
  Contents contents(book, findings);
  const sheets::BookEntry* list =
      book.entries.size() == 1 ? book.entries.data() : contents.find(kLots);
  const sheets::BookEntry* schedule = book.entries.size() == 1 ? nullptr : contents.find(kSchedule);
  if (list == nullptr && schedule == nullptr) {
    throw InputError(
        "there is no table \"lots\", so this is no plan. Give one with the columns item, machine, "
        "period and quantity.");
  }
  const Summary summary = summary_in(contents.find(kSummary));
  PlanFile plan{list != nullptr ? lots_in(book, *list, kLots, instance, findings)
                                : lots_in(book, *schedule, kSchedule, instance, findings),
                summary.cost};
  findings.require_none();
  if (list == nullptr || schedule == nullptr) return plan;

  std::vector<Lot> scheduled = lots_in(book, *schedule, kSchedule, instance, findings);
  findings.require_none();
  const std::string listed_id = plan_id(instance, plan.lots);
  const std::string scheduled_id = plan_id(instance, scheduled);
  if (scheduled_id == listed_id || scheduled_id == summary.plan_id) return plan;
  if (listed_id == summary.plan_id) {
    findings.warn(schedule->place, "this is the sheet that was edited, so its lots are read.");
    plan.lots = std::move(scheduled);
  } else if (summary.plan_id.empty()) {
    findings.warn(schedule->place, fmt::format("it differs from {}, which is read.", list->place));
  } else {
    throw InputError(
        fmt::format("{} and {} were both edited, and they differ. Delete the one that is outdated.",
                    list->place, schedule->place));
  }
  return plan;
}

}  // namespace flexlot::tables
