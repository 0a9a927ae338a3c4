#include "io/tables/link_rules.hpp"

#include "io/sheets/words.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/field_cells.hpp"
#include "io/tables/overrides.hpp"
#include "io/tables/period_map.hpp"

namespace flexlot::tables {
namespace {

bool means_every(const Cell& cell) {
  return sheets::trimmed(cell.text()) == kWildcard ||
         sheets::is_among(sheets::heading_key(cell.text()), " all any every ");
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

// `columns` has the sheet's column for each field.
void read_values(CellReader& reader, const Table& table, const std::vector<int>& columns,
                 LinkRule& rule) {
  const int installed = table.column("installed");
  rule.is_barred =
      sheets::is_among(sheets::heading_key(rule.row.at(installed).text()), " never impossible ");
  rule.values.resize(columns.size());
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (rule.is_barred && columns[k] == installed) continue;
    rule.values[k] = value_of_field(reader, table, rule.row, columns[k], fields_of<Link>()[k]);
  }
}

}  // namespace

std::vector<LinkRule> read_link_rules(PlantDraft& draft, Table& links) {
  CellReader& reader = draft.reader;
  set_rows_aside(links, reader, [&](int column, const Cell& name) {
    if (column == links.column("item")) return draft.items.find(name) != kAbsent;
    return draft.machines.find(name) != kAbsent || draft.groups.find(name) != kAbsent;
  });
  const PeriodMap map(links, *draft.periods, reader);
  Repeats repeats(links, reader.findings());
  std::vector<int> columns;
  for (const FieldSpec& field : fields_of<Link>()) columns.push_back(links.column(field.name));
  std::vector<LinkRule> rules;
  for (std::size_t k = 0; k < links.rows().size(); ++k) {
    LinkRule rule{.row = links.rows()[k], .period = map.of_row(k)};
    const bool is_sound = read_ends(draft, links, rule) && rule.period != kFaultyPeriod;
    read_values(reader, links, columns, rule);
    const std::int64_t pair =
        (std::int64_t{rule.item + 1} * 3 + static_cast<int>(rule.reach)) * kMaxMachines +
        rule.target;
    if (is_sound && repeats.is_first(rule.row, pair, rule.period)) rules.push_back(std::move(rule));
  }
  return rules;
}

}  // namespace flexlot::tables
