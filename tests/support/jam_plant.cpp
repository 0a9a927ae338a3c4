#include "support/jam_plant.hpp"

#include <algorithm>

#include "io/sheets/number_spelling.hpp"
#include "io/sheets/words.hpp"
#include "model/fields.hpp"

namespace flexlot::test {
namespace {

sheets::Page page_of_csv(const std::string& file, const std::string& text) {
  const sheets::Sheet sheet = sheets::parse_csv("sep=;\n" + text, file, {});
  sheets::Page page{.name = file.substr(0, file.rfind('.'))};
  for (int k = 0; k < sheet.row_count(); ++k) {
    const sheets::Row row = sheet.row(k);
    if (std::ssize(page.columns) < row.width) page.columns.resize(row.width);
    if (k > 0) page.rows.emplace_back(row.width);
    for (const sheets::Cell& cell : row.cells) {
      const std::optional<double> number = sheets::plain_number(cell.text());
      if (k == 0) page.columns[cell.column()].heading = cell.text();
      if (k == 0) continue;
      page.rows.back()[cell.column()] = number ? sheets::Entry(*number) : std::string(cell.text());
    }
  }
  return page;
}

// Each value of the plant, with what it is.
std::vector<std::pair<std::string, double>> values_of_plant(const Instance& plant) {
  std::vector<std::pair<std::string, double>> values = {{"periods", plant.period_count()}};
  Instance sorted = plant;
  std::ranges::sort(sorted.links, {},
                    [](const Link& link) { return std::pair(link.item, link.machine); });
  for (const Link& link : sorted.links) {
    values.emplace_back("link", 10 * link.item + link.machine);
    values.emplace_back("available_from", link.available_from);
  }
  values.emplace_back("frozen_periods", plant.frozen_periods);
  for (const Lot& lot : plant.firm_lots) {
    values.emplace_back("a firm lot's place", 100 * lot.item + 10 * lot.machine + lot.period);
    values.emplace_back("a firm lot", lot.quantity);
  }
  each_field(sorted, [&](const auto& record, const auto& field) {
    for (int t = 0; t < plant.period_count(); ++t) {
      values.emplace_back(field.name, field.is_given(record) ? field.at(record, t) : -1);
    }
  });
  return values;
}

}  // namespace

Files jam_files(Files changes) {
  changes.insert(
      {{"items.csv", "item;holding_cost;backlog_cost;initial_stock\nJam;1;9;0\nHoney;1;9;0"},
       {"machines.csv", "machine;capacity\nL1;42\nL2;42"},
       {"links.csv",
        "item;machine;installed;cost;unit_time;unit_cost;setup_time;setup_cost\n"
        "Jam;L1;yes;;0.1;0;1.5;120\nJam;L2;no;4000;0.1;0;1.5;120\nHoney;L2;yes;;0.1;0;1.5;120"},
       {"demand.csv", "item;W9;W10;W11;W12\nJam;200;0;700;100\nHoney;100;0;100;150"},
       {"settings.csv", "key;value\nbudget;5000"}});
  return changes;
}

Instance read_jam_files(const Files& files, bool as_workbook) {
  if (!as_workbook) return tables::read_instance_tables(book_of(files), {});
  std::vector<sheets::Page> pages;
  for (const auto& [name, text] : files) {
    if (!text.empty()) pages.push_back(page_of_csv(name, text));
  }
  return tables::read_instance_tables(sheets::open_workbook(sheets::to_xlsx(pages)), {});
}

std::string difference(const Instance& found, const Instance& meant) {
  const auto ours = values_of_plant(found);
  const auto theirs = values_of_plant(meant);
  for (std::size_t k = 0; k < std::min(ours.size(), theirs.size()); ++k) {
    const auto& [name, value] = ours[k];
    if (name == theirs[k].first && std::abs(value - theirs[k].second) <= 1e-9 * std::abs(value))
      continue;
    return name + " is " + std::to_string(value) + ", not " + std::to_string(theirs[k].second);
  }
  return ours.size() == theirs.size() ? "" : "the number of records";
}

Files files_of(std::string_view tables) {
  Files files;
  for (const std::string_view table : sheets::split(tables, '&')) {
    std::string rows(sheets::trimmed(table.substr(table.find(':') + 1)));
    if (const std::size_t at = rows.find('@'); at != std::string::npos) {
      const std::string cells = rows.substr(at + 1);
      rows.resize(at);
      rows.insert(0, "item;machine;installed;");
      for (const char* link : {"|Jam;L1;yes;;", "|Jam;L2;no;", "|Honey;L2;yes;;"}) {
        const bool is_installed = std::string_view(link).ends_with(";;");
        rows.append(link).append(is_installed ? cells.substr(cells.find(';') + 1) : cells);
      }
    }
    std::ranges::replace(rows, '|', '\n');
    files[std::string(table.substr(0, table.find(':'))) + ".csv"] = rows;
  }
  return jam_files(files);
}

void expect_layouts(std::initializer_list<Layout> layouts) {
  for (const Layout& layout : layouts) {
    for (const bool as_workbook : {false, true}) {
      SCOPED_TRACE(std::string(layout.given) + (as_workbook ? ", in a workbook" : ", in CSV"));
      Instance plant;
      const std::string fault =
          refusal([&] { plant = read_jam_files(files_of(layout.given), as_workbook); });
      if (layout.says.starts_with('!')) {
        EXPECT_THAT(fault, HasSubstr(layout.says.substr(1)));
        continue;
      }
      EXPECT_EQ(fault, "no error");
      if (fault != "no error") continue;
      EXPECT_EQ(difference(plant, read_jam_files(files_of(layout.meant), false)), "");
      if (!layout.says.empty()) {
        EXPECT_THAT(plant.assumptions, testing::Contains(HasSubstr(layout.says)));
      }
    }
  }
}

}  // namespace flexlot::test
