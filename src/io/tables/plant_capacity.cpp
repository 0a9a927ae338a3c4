#include <fmt/format.h>

#include <algorithm>

#include "io/tables/asides.hpp"
#include "io/tables/overrides.hpp"
#include "io/tables/period_map.hpp"
#include "io/tables/plant_draft.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

// No capacity is negative.
constexpr double kNotGiven = -1;

void override_from_machines(PlantDraft& draft, const Table& table) {
  CellReader& reader = draft.reader;
  const PeriodMap map(table, *draft.periods, reader);
  Repeats repeats(table, reader.findings());
  for (std::size_t k = 0; k < table.rows().size(); ++k) {
    const Row& row = table.rows()[k];
    const int t = map.of_row(k);
    if (t == kNoPeriodGiven) continue;
    const int j = draft.machines.find(row.at(table.column("machine")));
    if (j == kAbsent) report_no_usual_row(table, row, reader.findings());
    const std::optional<double> capacity = reader.number(table, row, table.column("capacity"));
    if (j == kAbsent || t < 0 || !repeats.is_first(row, j, t) || !capacity) continue;
    draft.instance.machines[j].capacity.set(t, draft.instance.period_count(), *capacity);
  }
}

void override_from_capacity(PlantDraft& draft, Table& table) {
  CellReader& reader = draft.reader;
  set_rows_aside(table, reader,
                 [&](int /*column*/, const Cell& name) { return draft.machines.find(name) >= 0; });
  if (table.rows().empty()) return;  // its headings may be left over from another horizon
  const PeriodMap map(table, *draft.periods, reader);
  Repeats repeats(table, reader.findings());
  for (std::size_t k = 0; k < table.rows().size(); ++k) {
    const Row& row = table.rows()[k];
    const int j = draft.machines.require(reader, table, row, table.column("machine"));
    bool is_sound = j != kAbsent;
    map.each_quantity(k, kMaxNumber, [&](int t, int /*column*/, double capacity) {
      is_sound = is_sound && repeats.is_first(row, j, t);
      if (!is_sound) return;
      draft.instance.machines[j].capacity.set(t, draft.instance.period_count(), capacity);
    });
  }
}

}  // namespace

void read_capacities(PlantDraft& draft, const Table& machines, Table* capacity) {
  const int column = machines.column("capacity");
  for (int j = 0; j < draft.machines.size(); ++j) {
    const Row& row = draft.machine_rows[j];
    draft.instance.machines[j].capacity =
        row.at(column).is_blank() ? kNotGiven
                                  : draft.reader.number(machines, row, column).value_or(0);
  }
  override_from_machines(draft, machines);
  if (capacity != nullptr) override_from_capacity(draft, *capacity);

  for (int j = 0; j < draft.machines.size(); ++j) {
    const Machine& machine = draft.instance.machines[j];
    for (int t = 0; t < draft.instance.period_count(); ++t) {
      if (machine.capacity[t] != kNotGiven) continue;
      draft.reader.findings().fault(
          machines.place(draft.machine_rows[j], column),
          fmt::format("{} has no capacity for period {}. Give its usual capacity in a column "
                      "headed capacity.",
                      quote(machine.name), quote(draft.instance.periods[t])));
      break;
    }
  }
}

}  // namespace flexlot::tables
