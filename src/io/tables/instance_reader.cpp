#include <algorithm>
#include <map>

#include "io/tables/contents.hpp"
#include "io/tables/exact_names.hpp"
#include "io/tables/merged_figures.hpp"
#include "io/tables/open_orders.hpp"
#include "io/tables/plant_setups.hpp"
#include "io/tables/settings.hpp"
#include "io/tables/table_formats.hpp"
#include "model/prefer_constants.hpp"

namespace flexlot::tables {
namespace {

// Each is null if the book lacks it, and after a fault.
struct PlantTables {
  std::unique_ptr<Table> items;
  std::unique_ptr<Table> machines;
  std::unique_ptr<Table> links;
  std::unique_ptr<Table> demand;
  std::vector<std::unique_ptr<Table>> owned_series;
  std::vector<Table*> series;
  std::unique_ptr<Table> firm_lots;
  std::unique_ptr<Table> scenarios;
  std::vector<ChangeoverSource> changeovers;
  Table* capacity = nullptr;
  Strictness strictness = Strictness::kLenient;

  /// Capacities come first, and then demand, so that the plant takes their units.
  std::vector<Table*> all() const {
    std::vector<Table*> tables = {machines.get(), capacity, demand.get(), items.get(), links.get()};
    std::ranges::remove_copy(series, std::back_inserter(tables), capacity);
    tables.insert(tables.end(), {firm_lots.get(), scenarios.get()});
    std::erase(tables, nullptr);
    return tables;
  }
};

PlantTables open_tables(Contents& contents, bool is_exact) {
  PlantTables tables;
  Clues clues;
  clues.is_exact = is_exact;
  // The links come first, since "item-machine" must not pass for an exported "machine".
  std::optional<sheets::Sheet> links = contents.required(kLinks);
  tables.items = contents.open(contents.required(kItems), kItems);
  tables.machines = contents.open(contents.required(kMachines), kMachines);
  for (const Table* names : {tables.items.get(), tables.machines.get()}) {
    if (names != nullptr) clues.learn_names(*names);
  }
  tables.links = contents.open(std::move(links), kLinks, clues);
  // "firm_orders" must not pass for an exported "orders" either.
  std::optional<sheets::Sheet> firm_lots = contents.optional(kFirmLots);
  std::optional<sheets::Sheet> scenarios = contents.optional(kScenarios);
  std::map<std::string_view, std::optional<sheets::Sheet>> series;
  for (const TableSpec& spec : series_tables()) series[spec.name] = contents.optional(spec);
  std::optional<sheets::Sheet> demand = contents.required(kDemand);
  if (demand) place_open_orders(contents, *demand, firm_lots, series["receipts"]);
  if (const auto& capacity = series["capacity"];
      demand && capacity && has_periods_as_written(*demand, *capacity, is_exact)) {
    for (const Cell& heading : demand->row(0).cells.subspan(1))
      clues.written_periods.emplace_back(heading.text());
  }
  tables.demand = contents.open(std::move(demand), kDemand, clues);
  for (const TableSpec& spec : series_tables()) {
    Table* const table =
        tables.owned_series.emplace_back(contents.open(std::move(series[spec.name]), spec, clues))
            .get();
    if (table != nullptr) tables.series.push_back(table);
    if (spec.name == "capacity") tables.capacity = table;
  }
  tables.firm_lots = contents.open(std::move(firm_lots), kFirmLots, clues);
  tables.scenarios = contents.open(std::move(scenarios), kScenarios, clues);
  const bool keeps_setups = tables.machines && tables.machines->column("keeps_setup") != kAbsent;
  if (tables.items) tables.changeovers = find_changeovers(contents, clues, keeps_setups);
  contents.report_the_rest();
  if (!clues.written_periods.empty()) tables.strictness = Strictness::kPeriodsAsWritten;
  if (is_exact) tables.strictness = Strictness::kExact;
  return tables;
}

// The table's own reader reports its faults.
std::vector<std::string> labels_in(const Table* table) {
  if (table == nullptr || table->rows().empty()) return {};
  Findings unheard({});
  CellReader reader(unheard, DecimalMarks({}));
  try {
    return mentions_in(*table, reader).labels;
  } catch (const InputError&) {
    return {};
  }
}

void settle_plant_units(PlantDraft& draft, PlantTables& tables, const Settings& settings) {
  // "Cases per pallet" stands in many lists of items, and matters only in a store with a limit.
  if (Table* const items = tables.items.get();
      items != nullptr && !settings.gives("storage") &&
      !is_named(sheets::heading_key(items->headings().at(items->column("space")).text()),
                "space")) {
    items->do_without("space", draft.reader.findings());
  }
  std::vector<Figures> all;
  for (Table* table : tables.all()) {
    refuse_merged_figures(*table, draft.reader.findings());
    std::ranges::move(figures_in(*table, draft.reader), std::back_inserter(all));
  }
  std::ranges::move(changeover_figures(draft, tables.changeovers), std::back_inserter(all));
  // An item's value serves only to make money of a percentage.
  if (tables.items && std::ranges::none_of(
                          all, [](const Figures& figures) { return figures.measure.is_percent; })) {
    std::erase_if(all, [](const Figures& figures) { return figures.spec->name == kUnitValue; });
    tables.items->do_without(kUnitValue, draft.reader.findings());
  }
  std::ranges::move(settings.figures(), std::back_inserter(all));
  UnitContext context = settings.unit_context(draft.reader);
  context.lengths = draft.lengths;
  context.lacks_periods = draft.instance.periods.empty();
  settle_units(std::move(all), context, draft.reader);
}

void read_plant(PlantDraft& draft, PlantTables& tables, const Settings& settings,
                const Timing& timing) {
  Findings& findings = draft.reader.findings();
  // Past a limit, a step gives up, and what it leaves undone would only cause false faults.
  const auto step = [&](const std::unique_ptr<Table>& table, auto read) {
    if (table && !findings.attempt(table->place(), [&] { read(*table); })) findings.require_none();
  };
  std::vector<const Table*> users = {tables.links.get(), tables.demand.get()};
  users.insert(users.end(), tables.series.begin(), tables.series.end());
  step(tables.items, [&](Table& table) { name_items(draft, table, users); });
  step(tables.machines, [&](Table& table) { name_machines(draft, table, users); });
  step(tables.items,
       [&](Table& table) { read_families(draft, table, !tables.changeovers.empty()); });
  step(tables.machines, [&](Table& table) { read_initial_setups(draft, table); });
  std::optional<PeriodMap> map;
  step(tables.demand, [&](Table& table) { map.emplace(read_periods(draft, table, timing)); });
  settle_plant_units(draft, tables, settings);
  step(tables.demand, [&](Table& table) { read_demand(draft, table, *map); });
  step(tables.items, [&](Table& table) {
    read_opening_position(draft, table, tables.demand.get());
    read_item_values(draft, table, tables.series);
  });
  step(tables.machines, [&](Table& table) { read_machine_values(draft, table, tables.series); });
  step(tables.links,
       [&](Table& table) { read_links(draft, table, tables.items.get(), tables.machines.get()); });
  step(tables.firm_lots, [&](Table& table) { read_firm_lots(draft, table); });
  step(tables.scenarios, [&](Table& table) { read_scenarios(draft, table); });
  settings.read_fields(draft);
  settings.read_frozen_periods(draft);
  if (!tables.items || !tables.machines) return;
  complete_rules(draft, *tables.items, *tables.machines);
  if (!tables.changeovers.empty())
    step(tables.changeovers.front().table,
         [&](Table& /*first*/) { read_changeovers(draft, tables.changeovers); });
  settle_kept_setups(draft, *tables.machines, tables.changeovers);
}

}  // namespace

Instance read_instance_tables(const sheets::Book& book, const WarningHandler& on_warning,
                              std::optional<PeriodLength> period_length) {
  Findings findings(on_warning);
  Contents contents(book, findings);
  const auto settings_table = contents.open(contents.optional(kSettings), kSettings);
  const Settings settings(settings_table.get(), findings);
  PlantTables tables = open_tables(contents, settings.has_exact_names());

  const std::vector<Table*> all = tables.all();
  CellReader reader(findings, DecimalMarks({all.begin(), all.end()}, settings.decimal_mark()),
                    tables.strictness);
  PlantDraft draft(reader);
  draft.instance.name = settings.name(reader);
  draft.periods.emplace(draft.instance.periods);
  Timing timing = settings.timing(reader);
  if (period_length) timing.length = period_length;
  timing.calendar = [&] { return labels_in(tables.capacity); };
  read_plant(draft, tables, settings, timing);
  findings.require_none();

  // A table cannot tell one number from a row that has it in every period.
  prefer_constants(draft.instance);
  validate(draft.instance);
  draft.instance.assumptions = findings.assumptions().sentences();
  if (!settings.gives("budget") && !std::ranges::all_of(draft.instance.links, &Link::installed)) {
    draft.instance.assumptions.emplace_back(kNoBudget);
  }
  return std::move(draft.instance);
}

}  // namespace flexlot::tables
