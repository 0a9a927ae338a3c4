#include "io/tables/blank_page.hpp"

namespace flexlot::tables {

sheets::Page blank_page(const TableSpec& spec, const std::vector<std::string_view>& columns,
                        const std::vector<std::string>& periods) {
  const bool is_plan = &spec == &kLots || &spec == &kSchedule;
  sheets::Page page{.name = std::string(spec.name), .frozen_columns = 0};
  for (const std::string_view name : columns) {
    const ColumnSpec& about = spec[name];
    sheets::PageColumn column{.heading = std::string(name),
                              .note = std::string(about.note),
                              .holds_text = about.holds != Holds::kNumber,
                              .holds_numbers = about.holds == Holds::kNumber};
    if (about.holds == Holds::kFlag) column.choices = {"yes", "no"};
    if (name == "installed") column.choices.emplace_back("never");
    if (name == "item" && &spec != &kItems && !is_plan) column.choices_page = kItems.name;
    if (name == kInitialSetup) column.choices_page = kItems.name;
    if (name == "machine" && &spec != &kMachines && !is_plan) column.choices_page = kMachines.name;
    if (about.holds == Holds::kName) ++page.frozen_columns;
    page.columns.push_back(std::move(column));
  }
  for (const std::string& label : periods) {
    const bool is_first = &label == periods.data();
    page.columns.push_back(
        {.heading = label,
         .note = std::string(is_first || periods.size() <= 60 ? spec.period_note : ""),
         .holds_numbers = true});
  }
  return page;
}

sheets::Page blank_changeovers_page() {
  sheets::Page page = blank_page(kChangeovers, {"machine", "from", "to", "time", "cost"});
  ++page.frozen_columns;
  page.has_filter = true;
  return page;
}

}  // namespace flexlot::tables
