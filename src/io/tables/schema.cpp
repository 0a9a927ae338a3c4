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
    "item, item id, item name, finished item, name, row labels; id; item description, description";
constexpr const char* kMachineHeadings =
    "machine, machine id, machine name, run machine, work center, name, row labels; id, center; "
    "machine description, description";
constexpr const char* kPeriodHeadings =
    "due date, demand date, due week, due month, due period, due, confirmed due date; confirmed "
    "date; date, week, month, quarter, day, period id, week start, week commencing, week ending, "
    "calendar week, year week, year month, fiscal period, time period, planning period, run date; "
    "order date";
constexpr const char* kReceiptDates =
    "receipt date, receipt week, receipt period, expected date, expected, expected receipt date, "
    "eta, ";
constexpr const char* kReceiptQuantities =
    "open quantity, balance; quantity, receipt, receipt quantity, scheduled receipt, expected "
    "quantity, order quantity, confirmed quantity, transit; units, amount";
constexpr const char* kFinishDates =
    "finish date, finish, closing date, scheduled finish, run week, ";
constexpr Dimension kGoodsOnly = {.goods = 1};

using Columns = std::vector<ColumnSpec>;

// The name is as good as the best of the headings, unless they give it a place.
std::string name_and_headings(std::string_view name, std::string_view headings) {
  const bool is_placed = headings.find(fmt::format("; {},", name)) != std::string_view::npos;
  return is_placed ? std::string(headings) : fmt::format("{}, {}", name, headings);
}

ColumnSpec item_column(const char* note) { return {"item", Holds::kName, kItemHeadings, note}; }

ColumnSpec machine_column(const char* note) {
  return {"machine", Holds::kName, kMachineHeadings, note};
}

// `own` are further headings of the best kind, each followed by a comma.
ColumnSpec period_column(const char* note, std::string_view own = "") {
  return {"period", Holds::kPeriod, fmt::format("{}{}", own, kPeriodHeadings), note};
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
    names.push_back(column_of(field, note_on(field)));
  }
  names.insert(names.end(), rest.begin(), rest.end());
  return names;
}

ColumnSpec available_from_column(Role role) {
  return {kAvailableFrom, Holds::kOther,
          "available from date, available from period, available from week, available date, ready "
          "from, ready date, installed from, earliest date, earliest period, earliest week",
          "A period or a date: the link makes no lot before it. Blank: the first period.", role};
}

// A bare "cost" or "rate" beside an item or a machine is not that of a link.
Columns with_link_defaults(Columns columns) {
  for (const Field<Link>& field : fields_of<Link>()) {
    if (field.type() == FieldType::kFlag || field.name == "cost") continue;
    const std::string_view headings =
        is_standard(field) ? field.headings.substr(0, field.headings.find(';')) : field.headings;
    columns.emplace_back(field.name, Holds::kNumber, headings, "", Role::kLinkDefault,
                         field.dimension, &field);
  }
  columns.push_back(available_from_column(Role::kLinkDefault));
  return columns;
}

ColumnSpec quantity_column(const FieldSpec& field, const std::string& headings) {
  return {"quantity", Holds::kNumber,  headings, std::string(field.meaning),
          Role::kOwn, field.dimension, &field};
}

ColumnSpec past_due_column() {
  return {kPastDue,
          Holds::kNumber,
          "late, backlog, late order, late demand, late delivery, late quantity, open late, "
          "backorder, backlog quantity, backlog order, total late, total backlog, initial backlog, "
          "carryover backlog, carryover demand, carryover order",
          "",
          Role::kSide,
          kGoodsOnly};
}

template <typename Record>
void add_series_tables(std::vector<TableSpec>& tables, const ColumnSpec& owner) {
  for (const Field<Record>& field : fields_of<Record>()) {
    if (field.table_names.empty()) continue;
    const bool lists_orders = field.dimension.goods == 1 && field.dimension.accrues;
    const std::string headings =
        lists_orders ? kReceiptQuantities
                     : fmt::format("{}, {}, {}; value, amount, units", field.name, field.headings,
                                   field.dimension.time == 1 ? "quantity, hours" : "quantity");
    tables.push_back(
        {field.name,
         field.table_names,
         Shape::kWideOrLong,
         {owner, period_column("A period of the demand sheet.", lists_orders ? kReceiptDates : ""),
          quantity_column(field, headings)},
         fmt::format("The {} in this period. Blank: as in the {}s sheet.", field.name, owner.name),
         &field,
         lists_orders});
  }
}

Columns item_columns() {
  const ColumnSpec value = {
      kUnitValue,
      Holds::kNumber,
      "value, item value, stock value per unit, cost, item cost, cost price; price",
      "",
      Role::kSide,
      {.money = 1, .goods = -1}};
  Columns columns = with_link_defaults(with_fields<Item>(
      {item_column("The product's name or code. The other sheets use it.")},
      {{kFamily, Holds::kOther,
        "setup family, setup group, setup class, setup type, setup category, setup id; item "
        "family, "
        "family id, family name; item group, item category, warengruppe; group, category",
        "Changeovers are between families. Blank: the item is a family of its own."},
       override_column()}));
  const ColumnSpec closing = {kClosingStock,
                              Holds::kNumber,
                              "target closing stock, due closing stock, minimum closing stock",
                              "",
                              Role::kSide,
                              kGoodsOnly};
  columns.insert(columns.end(), {past_due_column(), value, closing});
  return columns;
}

Columns machine_columns() {
  return with_link_defaults(with_fields<Machine>(
      {machine_column("The machine's name. The other sheets use it.")},
      {{kInitialSetup, Holds::kOther,
        "initial setup status, start setup, current setup, current setup status, "
        "setup item, currently setup, gerustet, gerustet auf, gerustet fur; "
        "current item, initial item, start item, currently run, run now, mounted "
        "item; last item, last item run, last setup, setup status",
        "The item that it is set up for at the start. Blank: none."},
       {"group", Holds::kOther, "machine group",
        "Optional. Give like machines one group name, and a row of the links "
        "sheet can name them all."},
       override_column()}));
}

Columns link_columns() {
  return with_fields<Link>(
      {item_column("An item, or * for every item."),
       machine_column(
           "A machine that makes it or could, a group of machines, or * for every machine. The "
           "more specific row wins, and its blank cells are taken from the wider rows.")},
      {available_from_column(Role::kOwn),
       override_column(),
       {kBaseQuantity, Holds::kOther, "step base quantity", "", Role::kSide},
       {kStep, Holds::kOther,
        "step, step id, routing step, run step, work step, step order, routing position, routing "
        "id, process, process step; step name, step description",
        "", Role::kSide}});
}

Columns demand_columns() {
  const FieldSpec& demand = field_named<Item>("demand");
  ColumnSpec stock = column_of(field_named<Item>("initial_stock"));
  stock.role = Role::kSide;
  return {
      item_column(
          "An item from the items sheet. The columns to its right are the plan's periods: rename, "
          "add or delete them. Or use the three columns item, period and quantity."),
      period_column("A date, week, month or any other label."),
      quantity_column(
          demand,
          fmt::format("open quantity, open order, open demand, balance, balance quantity, balance "
                      "due; quantity, confirmed quantity, {}, {}; units, units id, amount",
                      demand.name, demand.headings)),
      past_due_column(), stock};
}

Columns setting_columns() {
  return {{"key", Holds::kName, "setting",
           "budget: the most that new links may cost. name: the plant's name, for reports."},
          {"value", Holds::kOther, "", "The setting's value."},
          override_column()};
}

ColumnSpec unread_column(std::string_view name, std::string_view note) {
  return {name, Holds::kOther, "", fmt::format("{} It is not read.", note), Role::kSide};
}

Columns lot_columns() {
  return {
      item_column("What to make."),
      machine_column("Where to make it."),
      period_column("When to make it."),
      {"quantity", Holds::kNumber, "lot quantity, lot size; units, amount",
       "How much. Change, add or delete lots, and flexlot check says what that breaks or costs.",
       Role::kOwn, kGoodsOnly},
      {"machine_time", Holds::kOther, "", "Setup and production time, as planned. It is not read."},
      {"cost", Holds::kOther, "", "Setup and production cost, as planned. It is not read."},
      {kSequence, Holds::kNumber, "sequence id, run sequence, lot sequence, position, reihenfolge",
       "The running order within the machine and period. To move a lot, change its number: 1.5 "
       "comes between 1 and 2."},
      unread_column("after", "What the machine was set up for before."),
      unread_column("changeover_time", "Beside the link's own setup time."),
      unread_column("changeover_cost", "Beside the link's own setup cost."),
      unread_column("setup_time", "The link's own, unless the lot is carried on."),
      unread_column("setup_cost", "The link's own, unless the lot is carried on."),
      unread_column("start", "In the machine's time, from the start of the period."),
      unread_column("end", "In the machine's time, from the start of the period.")};
}

Columns firm_lot_columns() {
  return {item_column("An item of which a lot is already settled."),
          machine_column("Where it is made. Blank: on the item's only installed link."),
          period_column("A period of the demand sheet, or a date within one.", kFinishDates),
          {"quantity", Holds::kNumber,
           "open quantity; quantity, lot quantity, order quantity, firm quantity, run quantity, "
           "planned quantity, lot size; units, amount",
           "Every plan makes exactly this, whatever the link's minimum and multiple.", Role::kOwn,
           kGoodsOnly}};
}

// The headings of the two ends are told by direction_in(), since the glossary passes over "to".
Columns changeover_columns() {
  return {
      {"from", Holds::kName, "",
       "The family, or the item, that the machine is set up for. * stands for every other."},
      {"to", Holds::kName, "", "The family, or the item, that comes next."},
      {"machine", Holds::kOther,
       "machine id, machine name, run machine, work center, machine group",
       "A machine or a group. Blank: every machine that keeps its setup and has no row of its "
       "own."},
      {"time",
       Holds::kNumber,
       "setup time, setup min, min, setup length, extra time",
       "Added to the link's own setup time. Blank: 0.",
       Role::kOwn,
       {.time = 1}},
      {"cost",
       Holds::kNumber,
       "setup cost, setup EUR, EUR, extra cost",
       "Added to the link's own setup cost. Blank: 0.",
       Role::kOwn,
       {.money = 1}},
      {"allowed", Holds::kFlag,
       "permitted, possible, feasible, erlaubt, zulassig, autorise, permitido", "", Role::kSide},
      {"forbidden", Holds::kFlag, "prohibited, blocked, verboten, gesperrt, interdit, prohibido",
       "", Role::kSide}};
}

Columns scenario_columns() {
  const FieldSpec& demand = field_named<Item>("demand");
  ColumnSpec quantity =
      quantity_column(demand, fmt::format("{}, {}", demand.name, demand.headings));
  quantity.note = "The item's demand in this scenario.";
  return {{"scenario", Holds::kName,
           "scenario name, scenario id, szenario, escenario, cenario; case, name",
           "One way in which the future may go. Give it a row for each change: all else keeps its "
           "value."},
          {"weight", Holds::kNumber, "probability, likelihood, chance, wahrscheinlichkeit",
           "How likely the scenario is beside the others, in any of its rows. Blank: 1."},
          {"item", Holds::kOther, "item id, item name, finished item",
           "An item whose demand differs, or * for every item."},
          {"machine", Holds::kOther, "machine id, machine name, work center",
           "Or a machine whose capacity differs, a group, or * for every machine."},
          period_column("A period of the demand sheet. Blank: every period."),
          quantity,
          column_of(field_named<Machine>("capacity"), "The machine's capacity in this scenario."),
          {"factor", Holds::kNumber, "multiplier, faktor, demand factor, capacity factor",
           "In place of a demand or a capacity: 1.3 or 130% is 30% more than usual."}};
}

Columns schedule_columns() {
  return {machine_column(
              "The lots again, by machine and period. You may edit either this sheet or the lots."),
          item_column("A * marks a lot in a period where the machine is full.")};
}

}  // namespace

const TableSpec kItems = {"items", "item, finished item, finished goods", Shape::kList,
                          item_columns()};
const TableSpec kMachines = {"machines", "machine, work center, run machine", Shape::kList,
                             machine_columns()};
const TableSpec kLinks = {"links",
                          "link, routing, item machine, item machine link, item machine matrix, "
                          "qualification, qualification matrix, link matrix, capability, "
                          "capabilities, capability matrix, eligibility, compatibility, matrix",
                          Shape::kListOrMatrix, link_columns()};
const TableSpec kDemand = {"demand",
                           "demand, forecast, order, sales order, customer order, open sales "
                           "order, open customer order, order book, sales forecast, demand "
                           "forecast, demand plan, sales plan, mps, order portfolio; open order",
                           Shape::kWideOrLong,
                           demand_columns(),
                           "Units that are due in this period. Blank: 0.",
                           &field_named<Item>("demand")};
const TableSpec kFirmLots = {
    .name = "firm_lots",
    .other_names =
        "firm lot, firm order, firm planned order, firm run order, fixed lot, fixed order, frozen "
        "lot, frozen order, released order, released lot, released run order, run order, open run "
        "order, work order, open work order",
    .shape = Shape::kWideOrLong,
    .columns = firm_lot_columns(),
    .lists_orders = true};
const TableSpec kChangeovers = {"changeovers", "", Shape::kList, changeover_columns()};
const TableSpec kScenarios = {"scenarios", "scenario, szenario, szenarien, escenarios, cenarios",
                              Shape::kWideOrLong, scenario_columns()};
const TableSpec kSettings = {"settings", "setting, assumptions, inputs, general, budget",
                             Shape::kPairs, setting_columns()};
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
  tables.push_back(&kFirmLots);
  tables.push_back(&kChangeovers);
  tables.push_back(&kScenarios);
  tables.push_back(&kSettings);
  return tables;
}

bool is_column(const FieldSpec& field) { return field.name != "demand"; }

bool is_standard(const FieldSpec& field) {
  return field.is_always_written || field.is_always_a_column;
}

ColumnSpec::ColumnSpec(std::string_view own_name, Holds what, std::string_view headings,
                       std::string about, Role whose, Dimension units, const FieldSpec* of_field)
    : name(own_name),
      holds(what),
      note(std::move(about)),
      role(whose),
      dimension(units),
      field(of_field),
      phrases(name_and_headings(own_name, headings),
              what == Holds::kNumber ? std::optional(units) : std::nullopt) {}

std::optional<PhraseMatch> ColumnSpec::match(std::string_view key,
                                             const sheets::Terms& heading) const {
  if (is_named(key, name)) return PhraseMatch{0, phrases.understands(heading)};
  return phrases.match(heading);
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

bool is_guide(std::string_view name) {
  const std::string key = sheets::heading_key(name);
  return is_named(key, kGuideSheet) || is_named(key, kRulesSheet);
}

bool is_slip_for(std::string_view key, std::string_view name) {
  const std::string known = sheets::heading_key(name);
  if (known.size() >= 8 && key.find(known) != std::string_view::npos) return true;
  if (key.empty() || key.size() > known.size() + 2 || key[0] != known[0]) return false;
  return std::ranges::is_permutation(key, known) ||
         edit_distance(key, known) <= std::min<std::size_t>(known.size() / 4, 2);
}

}  // namespace flexlot::tables
