#include "io/tables/link_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "io/sheets/words.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/availability.hpp"
#include "io/tables/field_cells.hpp"
#include "io/tables/link_matrix.hpp"
#include "io/tables/overrides.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

bool means_every(const Cell& cell) {
  return sheets::trimmed(cell.text()) == kWildcard ||
         sheets::is_among(sheets::heading_key(cell.text()),
                          " all any every alle tous toutes todos todas tutti tutte ");
}

// A name of the plant comes before a group's, and both before the words for all.
bool read_ends(PlantDraft& draft, const Table& table, LinkRule& rule) {
  const Cell item = rule.row.at(table.column("item"));
  const Cell machine = rule.row.at(table.column("machine"));
  bool is_sound = true;
  rule.item = draft.items.find(item);
  if (rule.item == kAbsent && !means_every(item)) {
    is_sound = draft.items.require(draft.reader, table, rule.row, item.column()) != kAbsent;
  }
  if (const int j = draft.machines.find(machine); j != kAbsent) {
    rule.reach = LinkRule::Reach::kOne;
    rule.target = j;
  } else if (const int group = draft.groups.find(machine); group != kAbsent) {
    rule.reach = LinkRule::Reach::kGroup;
    rule.target = group;
  } else if (!means_every(machine)) {
    draft.machines.require(draft.reader, table, rule.row, machine.column());
    is_sound = false;
  }
  return is_sound;
}

// Machines that an item passes in turn would be planned as if any one of them were enough.
void refuse_routing(PlantDraft& draft, Table& links) {
  const int steps = links.column(kStep);
  if (steps == kAbsent) return;
  std::unordered_map<int, const Row*> firsts;
  for (const Row& row : links.rows()) {
    const int item = draft.items.find(row.at(links.column("item")));
    if (item == kAbsent || row.at(steps).is_blank()) continue;
    const Row& first = *firsts.emplace(item, &row).first->second;
    if (sheets::name_key(first.at(steps).text()) == sheets::name_key(row.at(steps).text()))
      continue;
    draft.reader.findings().fault(
        links.place(row, steps),
        fmt::format("the column {} gives {} the steps {} and {} of a routing. flexlot plans one "
                    "stage, and an item's "
                    "machines are alternatives. Keep the rows of the bottleneck operation alone.",
                    quote(links.headings().at(steps).text()), quote(draft.items.name(item)),
                    quote(first.at(steps).text()), quote(row.at(steps).text())));
    return links.keep_rows({});
  }
  links.do_without(kStep, draft.reader.findings());
}

}  // namespace

std::vector<int> link_columns_of(const Table& table) {
  std::vector<int> columns;
  for (const FieldSpec& field : fields_of<Link>()) {
    const auto spec = std::ranges::find(table.spec().columns, &field, &ColumnSpec::field);
    columns.push_back(spec == table.spec().columns.end() ? kAbsent : table.column(spec->name));
  }
  return columns;
}

void read_link_values(CellReader& reader, const std::vector<int>& columns, LinkRule& rule) {
  const int installed = rule.table->column("installed");
  rule.is_barred = means_never(rule.row.at(installed).text());
  rule.values.resize(columns.size());
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (rule.is_barred && columns[k] == installed) continue;
    rule.values[k] =
        value_of_field(reader, *rule.table, rule.row, columns[k], fields_of<Link>()[k]);
  }
}

bool means_never(std::string_view text) {
  return sheets::is_among(sheets::heading_key(text),
                          " never impossible nie niemals unmoglich jamais nunca imposible "
                          "impossivel mai impossibile nooit onmogelijk ");
}

std::vector<LinkRule> read_link_defaults(PlantDraft& draft, const Table& table) {
  const std::vector<int> columns = link_columns_of(table);
  std::vector<std::string> headings;
  for (const int column : columns) {
    if (column != kAbsent) headings.push_back(quote(table.headings().at(column).text()));
  }
  if (const int column = table.column(kAvailableFrom); column != kAbsent)
    headings.push_back(quote(table.headings().at(column).text()));
  if (headings.empty()) return {};
  const std::string_view owner = table.spec().columns.front().name;
  draft.reader.findings().assumptions().add(
      Weight::kConversion, table.place(),
      fmt::format("{} {} for all the {}'s links that do not give their own.", in_a_row(headings),
                  headings.size() == 1 ? "holds" : "hold", owner));
  // The table's own reader reports its faulty periods.
  Findings unheard({});
  CellReader quiet(unheard, DecimalMarks({}),
                   draft.reader.is_exact() ? Strictness::kExact : Strictness::kLenient);
  const PeriodMap map(table, *draft.periods, quiet);
  const Availability availability(draft, table);
  std::vector<LinkRule> rules;
  for (std::size_t k = 0; k < table.rows().size(); ++k) {
    LinkRule rule{
        .table = &table, .row = table.rows()[k], .period = map.of_row(k), .is_default = true};
    const int index =
        (owner == "item" ? draft.items : draft.machines).find(rule.row.at(table.column(owner)));
    if (index == kAbsent || rule.period == kFaultyPeriod) continue;
    (owner == "item" ? rule.item : rule.target) = index;
    if (owner != "item") rule.reach = LinkRule::Reach::kOne;
    read_link_values(draft.reader, columns, rule);
    rule.available_from = availability.of(rule.row);
    rules.push_back(std::move(rule));
  }
  return rules;
}

std::vector<LinkRule> read_link_rules(PlantDraft& draft, Table& links) {
  CellReader& reader = draft.reader;
  set_rows_aside(links, reader, [&](int column, const Cell& name) {
    if (column == links.column("item")) return draft.items.find(name) != kAbsent;
    return draft.machines.find(name) != kAbsent || draft.groups.find(name) != kAbsent;
  });
  refuse_routing(draft, links);
  if (links.is_wide()) return read_link_matrix(draft, links);
  const PeriodMap map(links, *draft.periods, reader);
  const Availability availability(draft, links);
  Repeats repeats(links, reader.findings());
  const std::vector<int> columns = link_columns_of(links);
  std::vector<LinkRule> rules;
  for (std::size_t k = 0; k < links.rows().size(); ++k) {
    LinkRule rule{.table = &links, .row = links.rows()[k], .period = map.of_row(k)};
    const bool is_sound = read_ends(draft, links, rule) && rule.period != kFaultyPeriod;
    read_link_values(reader, columns, rule);
    rule.available_from = availability.of(rule.row);
    const std::int64_t pair =
        (std::int64_t{rule.item + 1} * 3 + static_cast<int>(rule.reach)) * kMaxMachines +
        rule.target;
    if (is_sound && repeats.is_first(rule.row, pair, rule.period)) rules.push_back(std::move(rule));
  }
  return rules;
}

}  // namespace flexlot::tables
