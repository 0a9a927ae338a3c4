// A made-up bottling plant, in hours, cases and weeks. docs/tutorial.md takes it to a decision.
#include <fmt/format.h>

#include "io/tables/blank_page.hpp"
#include "io/tables/settings.hpp"
#include "io/tables/table_formats.hpp"

namespace flexlot::tables {
namespace {

using sheets::Entry;
using sheets::Look;
using sheets::Page;

std::vector<std::string> example_weeks() {
  std::vector<std::string> weeks;
  for (int week = 22; week <= 33; ++week) weeks.push_back(fmt::format("W{}", week));
  return weeks;
}

Page guide_page() {
  Page page{.name = std::string(kGuideSheet),
            .columns = {{.heading = "sheet", .holds_text = true},
                        {.heading = "what to do", .holds_text = true}},
            .frozen_columns = 0};
  const auto add = [&](const char* sheet, const char* text) {
    page.rows.push_back({Entry(sheet, Look::kTitle), Entry(text, Look::kProse)});
  };
  add("all",
      "Type your plant over this example, a bottling plant in cases, hours and weeks. Any "
      "units will do, if you keep to them. Rest the pointer on a heading to read its note.");
  add("items", "List what you make, and what stock and lateness cost.");
  add("machines", "List the machines, and the time that each has in a period.");
  add("links",
      "Say which machine makes which item today, and which could once you pay to qualify "
      "it. One row can cover many pairs: put * for every item or machine, or name a group "
      "of machines. A more specific row then needs only what differs.");
  add("demand",
      "Give each item's demand. These headings are the plan's periods: dates, weeks, "
      "months or any labels.");
  add("capacity", "Optional. Enter holidays and maintenance, under the same periods.");
  add("settings", "Set the budget for new links, and the plant's name.");
  add("then",
      "Save the workbook, and drop it on the page flexlot.html. Or run: flexlot solve plant.xlsx "
      "-o plan.xlsx");
  add("or",
      "To choose links for demand that may differ from the forecast, press Hedge there. Or run: "
      "flexlot hedge plant.xlsx --forecast-error 20% -o report.html");
  return page;
}

Page example_items() {
  Page page =
      blank_page(kItems, {"item", "holding_cost", "backlog_cost", "initial_stock", "period"});
  page.rows = {{"Cola 2 L", 0.08, 1.5, 9000.0},     {"Cola 500 ml", 0.1, 1.8, 4000.0},
               {"Orange 2 L", 0.08, 1.2, 3000.0},   {"Lemon 500 ml", 0.1, 1.2, 2500.0},
               {"Iced tea 1 L", 0.12, 1.6, 2000.0}, {"Water 1.5 L", 0.05, 0.6, 6000.0},
               {"Tonic 1 L", 0.12, {}, 1500.0},     {"Cola can", 0.09, 1.8, 8000.0},
               {"Energy can", 0.2, 3.0, 2000.0},    {"Water 1.5 L", {}, 1.2, {}, "W29"}};
  return page;
}

Page example_machines() {
  Page page = blank_page(kMachines, {"machine", "capacity", "group"});
  page.rows = {{"PET 1", 112.0, "PET lines"},
               {"PET 2", 112.0, "PET lines"},
               {"PET 3", 112.0, "PET lines"},
               {"Can 1", 112.0, "Can lines"},
               {"Can 2", 80.0, "Can lines"}};
  return page;
}

Page example_links() {
  Page page = blank_page(kLinks, {"item", "machine", "installed", "cost", "unit_time", "unit_cost",
                                  "setup_time", "setup_cost", "period"});
  page.rows = {{"*", "PET lines", "no", 8000.0, 0.005, 0.3, 4.0, 600.0},
               {"Cola 2 L", "PET 1", "yes", {}, 0.004},
               {"Orange 2 L", "PET 1", "yes"},
               {"Cola 500 ml", "PET 2", "yes"},
               {"Lemon 500 ml", "PET 2", "yes"},
               {"Iced tea 1 L", "PET lines", {}, 14000.0, {}, {}, 7.0, 900.0},
               {"Iced tea 1 L", "PET 3", "yes"},
               {"Water 1.5 L", "PET lines", {}, 5000.0, 0.004, 0.2, 2.0, 300.0},
               {"Water 1.5 L", "PET 3", "yes"},
               {"Tonic 1 L", "PET 2", "yes"},
               {"Cola can", "PET lines", "never"},
               {"Energy can", "PET lines", "never"},
               {"Cola can", "Can lines", "no", 12000.0, 0.004, 0.25, 3.0, 500.0},
               {"Cola can", "Can 1", "yes"},
               {"Energy can", "Can lines", "no", 9000.0, 0.006, 0.4, 5.0, 700.0},
               {"Energy can", "Can 2", "yes"}};
  return page;
}

Page example_demand() {
  Page page = blank_page(kDemand, {"item"}, example_weeks());
  const auto add = [&](const char* item, std::initializer_list<double> hundreds) {
    std::vector<Entry>& row = page.rows.emplace_back(1, item);
    for (const double demand : hundreds) row.emplace_back(100 * demand);
  };
  add("Cola 2 L", {150, 160, 175, 190, 230, 260, 270, 250, 220, 190, 170, 150});
  add("Cola 500 ml", {60, 62, 66, 70, 74, 80, 82, 78, 72, 66, 62, 60});
  add("Orange 2 L", {48, 50, 54, 58, 64, 70, 72, 68, 60, 54, 50, 48});
  add("Lemon 500 ml", {28, 30, 30, 34, 36, 40, 40, 38, 34, 30, 28, 28});
  add("Iced tea 1 L", {40, 44, 52, 60, 76, 90, 96, 92, 78, 60, 48, 42});
  add("Water 1.5 L", {110, 120, 135, 150, 185, 215, 230, 225, 190, 150, 130, 115});
  add("Tonic 1 L", {14, 14, 15, 16, 18, 20, 20, 19, 17, 15, 14, 14});
  add("Cola can", {215, 225, 245, 265, 300, 330, 340, 320, 285, 250, 230, 215});
  add("Energy can", {50, 50, 52, 54, 56, 58, 58, 56, 54, 52, 50, 50});
  return page;
}

Page example_capacity() {
  Page page = blank_page(series_table("capacity"), {"machine"}, example_weeks());
  page.rows = {{"PET 1", {}, {}, {}, 56.0}, {"Can 1", {}, {}, {}, {}, {}, {}, {}, {}, {}, 0.0}};
  return page;
}

Page example_settings() {
  Page page = blank_page(kSettings, {"key", "value"});
  page.rows = {{std::string(kNameKey), "Bottling plant"}, {"budget", 20000.0}};
  return page;
}

// It follows from the tables' own notes, so a new rule needs no line here.
Page rules_page() {
  Page page{.name = std::string(kRulesSheet),
            .columns = {{.heading = "sheet", .holds_text = true},
                        {.heading = "add", .holds_text = true},
                        {.heading = "what it means", .holds_text = true}},
            .frozen_columns = 0};
  const auto add = [&](std::string_view sheet, std::string_view name, std::string_view text) {
    page.rows.push_back({Entry(std::string(sheet), Look::kTitle), std::string(name),
                         Entry(std::string(text), Look::kProse)});
  };
  add("all", "",
      "Every rule here is optional. To use one, add a column or a setting of its name, or fill in "
      "one of the sheets after this.");
  for (const TableSpec* spec : {&kLinks, &kItems, &kMachines}) {
    for (const ColumnSpec& column : spec->columns) {
      const bool is_rule = column.field != nullptr
                               ? !is_standard(*column.field)
                               : column.name == kAvailableFrom || column.name == kFamily ||
                                     column.name == kInitialSetup;
      if (is_rule && column.role == Role::kOwn && column.name != "receipts")
        add(spec->name, column.name, column.note);
    }
  }
  for (const FieldSpec& field : fields_of<Instance>()) {
    if (!is_standard(field)) add(kSettings.name, field.name, field.meaning);
  }
  add(kSettings.name, kFrozenPeriods, "The first so many periods hold only firm lots.");
  add("receipts", "rows", "Goods that arrive anyway, such as orders placed with suppliers.");
  add(kFirmLots.name, "rows", "Orders that are already released. Every plan makes exactly these.");
  add(kChangeovers.name, "rows",
      "What it takes to go from one family to another, beside the link's own setup. A matrix will "
      "do too: from each row to each column, with \"time\" or \"cost\" in its corner.");
  add(kScenarios.name, "rows",
      "For flexlot hedge: futures that differ from the forecast, such as a boom or a breakdown. "
      "List the forecast too, as a name alone. They take the place of any forecast_error.");
  return page;
}

}  // namespace

std::vector<Page> template_pages() {
  std::vector<Page> pages = {guide_page(),       example_items(),  example_machines(),
                             example_links(),    example_demand(), example_capacity(),
                             example_settings(), rules_page()};
  // As lists, they need no new headings when the horizon moves on.
  pages.push_back(blank_page(kFirmLots, {"item", "machine", "period", "quantity"}));
  for (const TableSpec& spec : series_tables()) {
    if (!is_standard(*spec.field))
      pages.push_back(blank_page(spec, {spec.columns.front().name, "period", "quantity"}));
  }
  pages.push_back(blank_changeovers_page());
  pages.push_back(scenarios_page({}, {}));
  return pages;
}

}  // namespace flexlot::tables
