#include "io/tables/schema.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <string>

#include "io/sheets/words.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

constexpr const char* kItemHeadings =
    "items, item name, item code, item id, product, product name, product code, sku, name, row "
    "labels";
constexpr const char* kMachineHeadings =
    "machines, machine name, machine id, line, resource, work center, work centre, name, row "
    "labels";
constexpr const char* kPeriodHeadings = "periods, date, week, month, day";
constexpr const char* kQuantityHeadings = "qty, units";

using Columns = std::vector<ColumnSpec>;

ColumnSpec item_column(const char* note) { return {"item", Holds::kName, kItemHeadings, note}; }

ColumnSpec machine_column(const char* note) {
  return {"machine", Holds::kName, kMachineHeadings, note};
}

ColumnSpec period_column(const char* note) {
  return {"period", Holds::kPeriod, kPeriodHeadings, note};
}

ColumnSpec override_column() {
  return {"period", Holds::kPeriod, "",
          "Usually blank. A further row with a period here changes the values that it gives, in "
          "that period alone."};
}

template <typename Record>
std::string note_on(const Field<Record>& field) {
  std::string note(field.meaning);
  if (field.type() == FieldType::kFlag) {
    note += " yes or no. Blank: no.";
  } else if (!field.is_required) {
    const std::optional<double> value = field.default_value();
    note += fmt::format(" Blank: {}.", value ? number_text(*value) : std::string(field.absence));
  }
  if (!field.table_names.empty())
    note += fmt::format(" The {} sheet holds exceptions.", field.name);
  if (field.name == "installed") note += " never: it cannot, whatever a wider row says.";
  return note;
}

template <typename Record>
Columns with_fields(Columns names, const Columns& rest) {
  for (const Field<Record>& field : fields_of<Record>()) {
    if (!is_column(field)) continue;
    names.push_back({field.name, field.type() == FieldType::kFlag ? Holds::kFlag : Holds::kNumber,
                     std::string(field.headings), note_on(field), &field});
  }
  names.insert(names.end(), rest.begin(), rest.end());
  return names;
}

template <typename Record>
void add_series_tables(std::vector<TableSpec>& tables, const ColumnSpec& owner) {
  for (const Field<Record>& field : fields_of<Record>()) {
    if (field.table_names.empty()) continue;
    const ColumnSpec values = {
        "quantity", Holds::kNumber,
        fmt::format("{}, {}, {}, hours, value", field.name, field.headings, kQuantityHeadings),
        std::string(field.meaning), &field};
    tables.push_back(
        {field.name,
         field.table_names,
         Shape::kWideOrLong,
         {owner, period_column("A period of the demand sheet."), values},
         fmt::format("The {} in this period. Blank: as in the {}s sheet.", field.name, owner.name),
         &field});
  }
}

Columns item_columns() {
  return with_fields<Item>({item_column("The product's name or code. The other sheets use it.")},
                           {override_column()});
}

Columns machine_columns() {
  return with_fields<Machine>(
      {machine_column("The machine's name. The other sheets use it.")},
      {{"group", Holds::kOther, "machine group",
        "Optional. Give like machines one group name, and a row of the links sheet can name them "
        "all."},
       override_column()});
}

Columns link_columns() {
  return with_fields<Link>(
      {item_column("An item, or * for every item."),
       machine_column(
           "A machine that makes it or could, a group of machines, or * for every machine. The "
           "more specific row wins, and its blank cells are taken from the wider rows.")},
      {override_column()});
}

Columns demand_columns() {
  const FieldSpec& demand = field_named<Item>("demand");
  return {item_column(
              "An item from the items sheet. The columns to its right are the plan's periods: "
              "rename, add or delete them. Or use the three columns item, period and quantity."),
          period_column("A date, week, month or any other label."),
          {"quantity", Holds::kNumber,
           fmt::format("{}, {}, {}", demand.headings, demand.name, kQuantityHeadings),
           std::string(demand.meaning), &demand}};
}

Columns setting_columns() {
  return {{"key", Holds::kName, "setting, settings, parameter",
           "budget: the most that new links may cost. name: the plant's name, for reports."},
          {"value", Holds::kOther, "values", "The setting's value."},
          override_column()};
}

Columns lot_columns() {
  return {
      item_column("What to make."),
      machine_column("Where to make it."),
      period_column("When to make it."),
      {"quantity", Holds::kNumber, kQuantityHeadings,
       "How much. Change, add or delete lots, and flexlot check says what that breaks or costs."},
      {"machine_time", Holds::kOther, "", "Setup and production time, as planned. It is not read."},
      {"cost", Holds::kOther, "", "Setup and production cost, as planned. It is not read."}};
}

Columns schedule_columns() {
  return {machine_column(
              "The lots again, by machine and period. You may edit either this sheet or the lots."),
          item_column("A * marks a lot in a period where the machine is full.")};
}

}  // namespace

const TableSpec kItems = {"items", "item, products", Shape::kList, item_columns()};
const TableSpec kMachines = {"machines", "machine", Shape::kList, machine_columns()};
const TableSpec kLinks = {"links", "link", Shape::kList, link_columns()};
const TableSpec kDemand = {"demand",
                           "demands",
                           Shape::kWideOrLong,
                           demand_columns(),
                           "Units that are due in this period. Blank: 0.",
                           &field_named<Item>("demand")};
const TableSpec kSettings = {"settings", "setting", Shape::kPairs, setting_columns()};
const TableSpec kLots = {"lots", "lot", Shape::kWideOrLong, lot_columns()};
const TableSpec kSchedule = {"schedule", "", Shape::kWide, schedule_columns()};

std::span<const TableSpec> series_tables() {
  static const std::vector<TableSpec> tables = [] {
    std::vector<TableSpec> all;
    add_series_tables<Machine>(
        all, machine_column(
                 "A machine for which some periods differ, as for holidays and maintenance."));
    add_series_tables<Item>(all, item_column("An item for which some periods differ."));
    return all;
  }();
  return tables;
}

const TableSpec& series_table(std::string_view field) {
  const auto found = std::ranges::find(series_tables(), field, &TableSpec::name);
  if (found == series_tables().end()) throw std::logic_error("no such table");
  return *found;
}

std::vector<const TableSpec*> instance_tables() {
  std::vector<const TableSpec*> tables = {&kItems, &kMachines, &kLinks, &kDemand};
  for (const TableSpec& table : series_tables()) tables.push_back(&table);
  tables.push_back(&kSettings);
  return tables;
}

bool is_column(const FieldSpec& field) { return field.name != "demand"; }

bool is_standard(const FieldSpec& field) {
  return field.is_always_written || field.is_always_a_column;
}

const ColumnSpec& TableSpec::operator[](std::string_view column) const {
  const auto found = std::ranges::find(columns, column, &ColumnSpec::name);
  if (found == columns.end()) throw std::logic_error("no such column");
  return *found;
}

bool is_named(std::string_view key, std::string_view name) {
  for (const char letter : name) {
    if (letter == '_' || letter == ' ') continue;
    if (!key.starts_with(letter)) return false;
    key.remove_prefix(1);
  }
  return key.empty();
}

bool is_listed(std::string_view key, std::string_view names) {
  return std::ranges::any_of(sheets::split(names, ','),
                             [&](std::string_view name) { return is_named(key, name); });
}

bool is_slip_for(std::string_view key, std::string_view name) {
  const std::string known = sheets::heading_key(name);
  if (known.size() >= 8 && key.find(known) != std::string_view::npos) return true;
  if (key.empty() || key.size() > known.size() + 2 || key[0] != known[0]) return false;
  return std::ranges::is_permutation(key, known) ||
         edit_distance(key, known) <= std::min<std::size_t>(known.size() / 4, 2);
}

}  // namespace flexlot::tables
