#include "io/tables/plant_setups.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/sheets/number_spelling.hpp"
#include "io/sheets/words.hpp"
#include "io/tables/changeover_rules.hpp"
#include "io/tables/overrides.hpp"
#include "model/lot_rules.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

bool has_own_heading(const Table& table, std::string_view name) {
  return is_named(sheets::heading_key(table.headings().at(table.column(name)).text()), name);
}

void state_heading(const Table& table, std::string_view name, Findings& findings) {
  if (has_own_heading(table, name)) return;
  findings.assumptions().add(
      Weight::kConversion, table.place(),
      fmt::format("the column {} is taken as the {}.",
                  quote(sheets::trimmed(table.headings().at(table.column(name)).text())), name));
}

// `usual` has the row that defines each of the names.
void refuse_by_period(const Table& table, std::string_view name, const NameFinder& names,
                      const std::vector<Row>& usual, Findings& findings) {
  const int column = table.column(name);
  const int owners = table.column(table.spec().columns.front().name);
  for (const Row& row : table.rows()) {
    if (row.at(column).is_blank() || row.at(table.column("period")).is_blank()) continue;
    const int index = names.find(row.at(owners));
    if (index != kAbsent && label_of(row.at(column)) != label_of(usual[index].at(column)))
      report_fixed_value(table, row, name, findings);
  }
}

std::optional<int> initial_setup_in(PlantDraft& draft, const Table& machines, const Row& row) {
  const int column = machines.column(kInitialSetup);
  const Cell cell = row.at(column);
  if (draft.reader.is_nameless(cell)) return std::nullopt;
  if (const int item = draft.items.find(cell); item != kAbsent) return item;
  if (means_none(cell.text())) return std::nullopt;

  const std::string key = sheets::name_key(label_of(cell));
  std::vector<int> members;
  for (int i = 0; i < draft.instance.item_count(); ++i) {
    if (sheets::name_key(draft.instance.items[i].family) == key) members.push_back(i);
  }
  if (members.size() == 1) return members[0];
  if (members.empty()) {
    draft.items.require(draft.reader, machines, row, column);
  } else {
    draft.reader.findings().fault(
        machines.place(row, column),
        fmt::format("{} is a family, and a machine is set up for one item. Name it, such as {}.",
                    quote(cell.text()), quote(draft.items.name(members[0]))));
  }
  return std::nullopt;
}

}  // namespace

bool means_none(std::string_view text) {
  return sheets::spelled_number(text).is_dash ||
         sheets::is_among(
             sheets::folded(text),
             " none n/a nothing empty idle keine kein keiner leer aucun aucune ninguno "
             "ninguna nenhum nenhuma nessuno nessuna geen ");
}

void read_families(PlantDraft& draft, Table& items, bool has_changeovers) {
  const int column = items.column(kFamily);
  if (column == kAbsent) return;
  CellReader& reader = draft.reader;
  if (!has_changeovers && !has_own_heading(items, kFamily))
    return items.do_without(kFamily, reader.findings());
  state_heading(items, kFamily, reader.findings());
  if (has_changeovers)
    refuse_by_period(items, kFamily, draft.items, draft.item_rows, reader.findings());

  NameFinder spellings("family");
  std::vector<Item>& all = draft.instance.items;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Cell cell = draft.item_rows[i].at(column);
    const bool is_broken =
        cell.kind() == sheets::Kind::kError || cell.kind() == sheets::Kind::kUncalculated;
    if (reader.is_exact() || !(means_none(cell.text()) || (is_broken && !has_changeovers)))
      all[i].family = reader.label(items, draft.item_rows[i], column).value_or("");
    if (all[i].family.empty()) spellings.add(all[i].name);
  }
  for (Item& item : all) {
    if (item.family.empty() || reader.is_exact()) continue;
    if (const int earlier = spellings.find(item.family); earlier != kAbsent) {
      item.family = spellings.name(earlier);
    } else {
      spellings.add(item.family);
    }
  }
}

void read_initial_setups(PlantDraft& draft, Table& machines) {
  const int column = machines.column(kInitialSetup);
  if (column == kAbsent) return;
  Findings& findings = draft.reader.findings();
  // "Last changeover" may hold dates.
  const auto names_item = [&](const Row& row) {
    return draft.items.find(row.at(column)) != kAbsent;
  };
  if (!has_own_heading(machines, kInitialSetup) &&
      std::ranges::none_of(draft.machine_rows, names_item))
    return machines.do_without(kInitialSetup, findings);
  state_heading(machines, kInitialSetup, findings);
  refuse_by_period(machines, kInitialSetup, draft.machines, draft.machine_rows, findings);
  for (int j = 0; j < draft.instance.machine_count(); ++j)
    draft.instance.machines[j].initial_setup =
        initial_setup_in(draft, machines, draft.machine_rows[j]);
}

void settle_kept_setups(PlantDraft& draft, const Table& machines,
                        const std::vector<ChangeoverSource>& sources) {
  Instance& plant = draft.instance;
  Findings& findings = draft.reader.findings();
  std::vector<bool> has_own(plant.machines.size());
  bool has_general = false;
  for (const Changeover& entry : plant.changeovers) {
    if (entry.machine) has_own[*entry.machine] = true;
    has_general = has_general || !entry.machine;
  }
  const bool is_said = machines.is_filled(machines.column("keeps_setup"));
  const bool is_general_unused = has_general && !keeps_setups(plant);
  std::vector<std::string> names;
  for (int j = 0; j < plant.machine_count(); ++j) {
    Machine& machine = plant.machines[j];
    if (machine.keeps_setup || !(has_own[j] || is_general_unused || machine.initial_setup))
      continue;
    machine.keeps_setup = !is_said;
    names.push_back(quote(machine.name));
  }
  if (!names.empty() && is_said) {
    findings.assumptions().add(
        Weight::kDoubt, machines.place(),
        fmt::format("keeps_setup is not yes for {}, so changeovers and an initial_setup have no "
                    "effect there.",
                    in_a_row(names)));
  } else if (!names.empty()) {
    findings.assumptions().add(
        Weight::kGuess, machines.place(),
        fmt::format("no keeps_setup is given, so it is taken as yes where there are changeovers or "
                    "an initial_setup: for {}.",
                    in_a_row(names)));
  }
  if (!sources.empty()) state_missing_pairs(plant, place_of(sources), findings.assumptions());
}

std::string place_of(const std::vector<ChangeoverSource>& sources) {
  const std::string& first = sources.front().table->place();
  return first == sources.back().table->place() ? first : "the tables of changeovers";
}

}  // namespace flexlot::tables
