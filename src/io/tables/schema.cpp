#include "io/tables/schema.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

#include "io/sheets/words.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

constexpr std::string_view kItemAliases =
    " items itemname itemcode itemid product productname productcode sku name rowlabels ";
constexpr std::string_view kMachineAliases =
    " machines machinename machineid line resource workcenter workcentre name rowlabels ";
constexpr std::string_view kPeriodAliases = " periods date week month day ";

constexpr ColumnSpec kOverridePeriod = {
    "period", Holds::kPeriod, "",
    "Usually blank. A further row with a period here changes the values that it gives, in that "
    "period alone."};

constexpr auto kItemColumns = std::to_array<ColumnSpec>({
    {"item", Holds::kName, kItemAliases, "The product's name or code. The other sheets use it."},
    {"holding_cost", Holds::kNumber, " holding inventorycost ",
     "The cost of keeping one unit in stock for one period. Blank: 0."},
    {"backlog_cost", Holds::kNumber, " backlog backordercost ",
     "The cost of one unit being late for one period. Blank: the item may never be late."},
    {"initial_stock", Holds::kNumber, " openingstock initialinventory openinginventory ",
     "Units in stock before the first period. Blank: 0."},
    kOverridePeriod,
});

constexpr auto kMachineColumns = std::to_array<ColumnSpec>({
    {"machine", Holds::kName, kMachineAliases, "The machine's name. The other sheets use it."},
    {"capacity", Holds::kNumber, "",
     "The time that it has in each period for setups and production. Use one unit of time "
     "throughout, such as hours. The capacity sheet holds exceptions."},
    {"group", Holds::kOther, " machinegroup ",
     "Optional. Give like machines one group name, and a row of the links sheet can name them "
     "all."},
    kOverridePeriod,
});

constexpr auto kLinkColumns = std::to_array<ColumnSpec>({
    {"item", Holds::kName, kItemAliases, "An item, or * for every item."},
    {"machine", Holds::kName, kMachineAliases,
     "A machine that makes it or could, a group of machines, or * for every machine. The more "
     "specific row wins, and its blank cells are taken from the wider rows."},
    {"installed", Holds::kOther, " isinstalled qualified ",
     "yes: the machine can make the item today. no or blank: it can once the link is bought. "
     "never: it cannot, whatever a wider row says."},
    {"cost", Holds::kNumber, " linkcost ",
     "What the link takes from the budget, once, unless it is installed. Blank: 1."},
    {"unit_time", Holds::kNumber, " timeperunit ",
     "The machine's time for one unit, above zero. Blank: 1."},
    {"unit_cost", Holds::kNumber, " costperunit ", "The cost of making one unit. Blank: 0."},
    {"setup_time", Holds::kNumber, " changeovertime ",
     "The machine's time to set up for each lot. Blank: 0."},
    {"setup_cost", Holds::kNumber, " changeovercost ",
     "The cost of setting up for each lot. Blank: 0."},
    kOverridePeriod,
});

constexpr auto kDemandColumns = std::to_array<ColumnSpec>({
    {"item", Holds::kName, kItemAliases,
     "An item from the items sheet. The columns to its right are the plan's periods: rename, add "
     "or delete them. Or use the three columns item, period and quantity."},
    {"period", Holds::kPeriod, kPeriodAliases, "A date, week, month or any other label."},
    {"quantity", Holds::kNumber, " qty demand units ", "Units that are due in the period."},
});

constexpr auto kCapacityColumns = std::to_array<ColumnSpec>({
    {"machine", Holds::kName, kMachineAliases,
     "A machine whose capacity differs in some periods, as for holidays and maintenance."},
    {"period", Holds::kPeriod, kPeriodAliases, "A period of the demand sheet."},
    {"quantity", Holds::kNumber, " capacity qty hours value ", "Its capacity in that period."},
});

constexpr auto kSettingColumns = std::to_array<ColumnSpec>({
    {"key", Holds::kName, " setting settings parameter ",
     "budget: the most that new links may cost. name: the plant's name, for reports."},
    {"value", Holds::kOther, " values ", "The setting's value."},
});

constexpr auto kLotColumns = std::to_array<ColumnSpec>({
    {"item", Holds::kName, kItemAliases, "What to make."},
    {"machine", Holds::kName, kMachineAliases, "Where to make it."},
    {"period", Holds::kPeriod, kPeriodAliases, "When to make it."},
    {"quantity", Holds::kNumber, " qty units ",
     "How much. Change, add or delete lots, and flexlot check says what that breaks or costs."},
    {"machine_time", Holds::kOther, "", "Setup and production time, as planned. It is not read."},
    {"cost", Holds::kOther, "", "Setup and production cost, as planned. It is not read."},
});

constexpr auto kScheduleColumns = std::to_array<ColumnSpec>({
    {"machine", Holds::kName, kMachineAliases,
     "The lots again, by machine and period. You may edit either this sheet or the lots."},
    {"item", Holds::kName, kItemAliases, "A * marks a lot in a period where the machine is full."},
});

}  // namespace

const TableSpec kItems = {"items", " item products ", Shape::kList, kItemColumns};
const TableSpec kMachines = {"machines", " machine ", Shape::kList, kMachineColumns};
const TableSpec kLinks = {"links", " link ", Shape::kList, kLinkColumns};
const TableSpec kDemand = {"demand", " demands ", Shape::kWideOrLong, kDemandColumns,
                           "Units that are due in this period. Blank: 0."};
const TableSpec kCapacity = {"capacity", " capacities ", Shape::kWideOrLong, kCapacityColumns,
                             "The capacity in this period. Blank: as in the machines sheet."};
const TableSpec kSettings = {"settings", " setting ", Shape::kPairs, kSettingColumns};
const TableSpec kLots = {"lots", " lot ", Shape::kWideOrLong, kLotColumns};
const TableSpec kSchedule = {"schedule", "", Shape::kWide, kScheduleColumns};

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

bool is_slip_for(std::string_view key, std::string_view name) {
  const std::string known = sheets::heading_key(name);
  if (known.size() >= 8 && key.find(known) != std::string_view::npos) return true;
  if (key.empty() || key.size() > known.size() + 2 || key[0] != known[0]) return false;
  return std::ranges::is_permutation(key, known) ||
         edit_distance(key, known) <= std::min<std::size_t>(known.size() / 4, 2);
}

}  // namespace flexlot::tables
