// The items and machines that a plant has.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "io/sheets/words.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/plant_draft.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

// Every table may end with a row "Total", but only a real item of that name has a link.
std::unordered_set<std::string> keys_in_use(std::string_view what,
                                            const std::vector<const Table*>& users,
                                            sheets::Vocabulary vocabulary) {
  std::unordered_set<std::string> keys;
  for (const Table* table : users) {
    if (table == nullptr) continue;
    const int names = table->column(what);
    if (names == kAbsent && table->spec().shape == Shape::kListOrMatrix) {
      for (const Cell& heading : table->headings().cells) {
        if (!beside_total_word(heading.text())) keys.insert(sheets::name_key(label_of(heading)));
      }
    }
    if (names == kAbsent) continue;
    const int other_end = table->column(what == "item" ? "machine" : "item");
    std::unordered_set<std::string_view> seen;
    for (const Row& row : table->rows()) {
      const Cell name = row.at(names);
      if (seen.size() > 2 * kMaxItems || !seen.insert(name.text()).second) continue;
      const bool is_total =
          row.at(other_end).is_blank() && beside_total_word(name.text(), vocabulary);
      const bool is_heading = name.text() == table->headings().at(names).text();
      if (!is_total && !is_heading && !name.is_blank())
        keys.insert(sheets::name_key(label_of(name)));
    }
  }
  return keys;
}

// Returns the rows that gave a name.
std::vector<Row> define(NameFinder& names, Table& table, int limit, CellReader& reader,
                        const std::vector<const Table*>& users) {
  const std::string_view what = table.spec().columns.front().name;
  const int column = table.column(what);
  const int periods = table.column("period");
  const auto defines = [&](const Row& row) { return reader.is_nameless(row.at(periods)); };
  const auto require_few = [&](std::ptrdiff_t count) {
    if (count > limit) require_count(table.spec().name, static_cast<double>(count), limit);
  };
  // Some may be totals, but not half of them.
  if (const auto count = std::ranges::count_if(table.rows(), defines); count > 2 * limit) {
    require_few(count);
  }
  const std::unordered_set<std::string> used = keys_in_use(what, users, reader.vocabulary());
  const auto is_known = [&](int /*column*/, const Cell& name) {
    return reader.is_exact() ? !reader.is_nameless(name)
                             : used.contains(sheets::name_key(label_of(name)));
  };
  set_rows_aside(table, reader, is_known, true);

  std::vector<Row> rows;
  for (const Row& row : table.rows()) {
    if (!defines(row)) continue;
    if (reader.is_nameless(row.at(column))) {
      names.require(reader, table, row, column);
    } else if (std::optional<std::string> name = reader.label(table, row, column)) {
      if (const int earlier = names.find_exactly(*name); earlier != kAbsent) {
        reader.findings().fault(
            table.place(row, column),
            fmt::format("row {} has the {} {} too. Rename or delete one of the two, or give one a "
                        "period.",
                        rows[earlier].number, what, quote(*name)));
        continue;
      }
      names.add(std::move(*name));
      rows.push_back(row);
    }
  }
  require_few(std::ssize(rows));
  if (table.rows().empty()) {
    reader.findings().fault(table.place(), fmt::format("it has no {}. Add a row for each.", what));
  }
  return rows;
}

void join_group(PlantDraft& draft, const Table& table, int machine) {
  const Row& row = draft.machine_rows[machine];
  std::optional<std::string> name = draft.reader.label(table, row, table.column("group"));
  if (!name) return;
  int group = draft.groups.find(*name);
  if (group == kAbsent) {
    group = draft.groups.size();
    draft.groups.add(std::move(*name));
    draft.members.emplace_back();
  }
  draft.members[group].push_back(machine);
}

}  // namespace

void name_items(PlantDraft& draft, Table& items, const std::vector<const Table*>& users) {
  draft.item_rows = define(draft.items, items, kMaxItems, draft.reader, users);
  for (int i = 0; i < draft.items.size(); ++i)
    draft.instance.items.push_back({draft.items.name(i)});
}

void name_machines(PlantDraft& draft, Table& machines, const std::vector<const Table*>& users) {
  draft.machine_rows = define(draft.machines, machines, kMaxMachines, draft.reader, users);
  for (int j = 0; j < draft.machines.size(); ++j) {
    draft.instance.machines.push_back({draft.machines.name(j)});
    join_group(draft, machines, j);
  }
}

}  // namespace flexlot::tables
