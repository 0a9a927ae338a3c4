#include "io/tables/contents.hpp"
#include "io/tables/plant_draft.hpp"
#include "io/tables/settings.hpp"
#include "io/tables/table_formats.hpp"
#include "model/prefer_constants.hpp"

namespace flexlot::tables {

Instance read_instance_tables(const sheets::Book& book, const WarningHandler& on_warning) {
  Findings findings(on_warning);
  Contents contents(book, findings);
  const auto items = contents.required(kItems);
  const auto machines = contents.required(kMachines);
  const auto links = contents.required(kLinks);
  const auto demand = contents.required(kDemand);
  std::vector<std::unique_ptr<Table>> owned;
  std::vector<Table*> series;
  for (const TableSpec& spec : series_tables()) {
    if (owned.emplace_back(contents.optional(spec))) series.push_back(owned.back().get());
  }
  const auto settings_table = contents.optional(kSettings);
  contents.report_the_rest();

  const Settings settings(settings_table.get(), findings);
  std::vector<const Table*> users = {links.get(), demand.get()};
  users.insert(users.end(), series.begin(), series.end());
  std::vector<const Table*> with_numbers = users;
  with_numbers.insert(with_numbers.end(), {items.get(), machines.get()});
  CellReader reader(findings, DecimalMarks(with_numbers, settings.decimal_mark()),
                    settings.has_exact_names());
  PlantDraft draft(reader);
  draft.instance.name = settings.name(reader);
  draft.periods.emplace(draft.instance.periods);

  // Past a limit, a step gives up, and what it leaves undone would only cause false faults.
  const auto step = [&](const std::unique_ptr<Table>& table, auto read) {
    if (table && !findings.attempt(table->place(), [&] { read(*table); })) findings.require_none();
  };
  step(items, [&](Table& table) { name_items(draft, table, users); });
  step(machines, [&](Table& table) { name_machines(draft, table, users); });
  step(demand, [&](Table& table) { read_demand(draft, table); });
  step(items, [&](Table& table) { read_item_values(draft, table, series); });
  step(machines, [&](Table& table) { read_machine_values(draft, table, series); });
  step(links, [&](Table& table) { read_links(draft, table); });
  step(settings_table, [&](Table& /*table*/) { settings.read_fields(draft); });
  findings.require_none();

  // A table cannot tell one number from a row that has it in every period.
  prefer_constants(draft.instance);
  validate(draft.instance);
  return std::move(draft.instance);
}

}  // namespace flexlot::tables
