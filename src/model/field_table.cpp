#include <array>

#include "model/fields.hpp"

namespace flexlot {
namespace {

constexpr Dimension kTime{.time = 1};
constexpr Dimension kMoney{.money = 1};
constexpr Dimension kGoods{.goods = 1};
constexpr Dimension kTimePerUnit{.time = 1, .goods = -1};
constexpr Dimension kMoneyPerUnit{.money = 1, .goods = -1};
constexpr Dimension kTimeInPeriod{.time = 1, .accrues = true};
constexpr Dimension kGoodsInPeriod{.goods = 1, .accrues = true};
constexpr Dimension kMoneyPerUnitAndPeriod{.money = 1, .goods = -1, .accrues = true};

constexpr auto kPlantFields = std::to_array<Field<Instance>>({
    {&Instance::budget,
     {.name = "budget",
      .dimension = kMoney,
      .meaning = "The most that new links may cost together.",
      .headings = "link budget, new link budget, investment budget, qualification budget, total "
                  "budget, available budget, maximum investment, investment limit, investment",
      .is_always_written = true}},
    {&Instance::storage,
     {.name = "storage",
      .dimension = {.space = 1},
      .meaning = "The most space that all stock may take after a period.",
      .absence = "no limit",
      .headings = "storage capacity, storage limit, storage space, maximum storage, total storage, "
                  "available storage, stock capacity, stock space, total space, available space, "
                  "space, pallet positions"}},
});

constexpr auto kItemFields = std::to_array<Field<Item>>({
    {&Item::holding_cost,
     {.name = "holding_cost",
      .dimension = kMoneyPerUnitAndPeriod,
      .meaning = "The cost of keeping one unit in stock for one period.",
      .headings = "holding, stock cost, holding rate, stock interest",
      .is_always_written = true}},
    {&Item::backlog_cost,
     {.name = "backlog_cost",
      .dimension = kMoneyPerUnitAndPeriod,
      .meaning = "The cost of one unit being late for one period.",
      .absence = "the item may never be late",
      .headings = "backlog, late cost, late EUR, late due cost, late order cost, late customer "
                  "cost, late fine, late cost rate, backlog rate; penalty",
      .is_always_written = true}},
    {&Item::initial_stock,
     {.name = "initial_stock",
      .dimension = kGoods,
      .meaning = "Units in stock before the first period.",
      .headings = "stock, start stock, current stock, available stock, stock quantity, stock "
                  "level, stock balance, initial balance, start balance, free stock, stock today, "
                  "physical stock, stock position, stock now, net stock, total stock, item stock, "
                  "carryover stock, carryover balance; initial",
      .is_always_written = true}},
    {&Item::demand,
     {.name = "demand",
      .dimension = kGoodsInPeriod,
      .meaning = "Units that are due in the period.",
      .headings = "forecast, customer demand, due quantity, order quantity, sales quantity, sales "
                  "forecast; sales",
      .is_required = true,
      .is_always_written = true}},
    {&Item::receipts,
     {.name = "receipts",
      .dimension = kGoodsInPeriod,
      .meaning = "Units that arrive anyway in the period.",
      .headings = "receipt, scheduled receipt, planned receipt, expected receipt, receipt "
                  "quantity, open receipt, transit, transit stock, transit quantity, open purchase "
                  "order; open order, open order quantity",
      .table_names =
          "receipt, scheduled receipt, planned receipt, expected receipt, goods receipt, open "
          "receipt, transit, transit stock, purchase order, open purchase order"}},
    {&Item::safety_stock,
     {.name = "safety_stock",
      .dimension = kGoods,
      .meaning = "The stock to have after a period.",
      .headings = "safety stock level, safety stock quantity, safety stock target, safety "
                  "quantity, ss; minimum stock, minimum stock level, minimum level, minimum stock "
                  "quantity; target stock, target stock level",
      .table_names = "safety stock, minimum stock, target stock"}},
    {&Item::shortfall_cost,
     {.name = "shortfall_cost",
      .dimension = kMoneyPerUnitAndPeriod,
      .meaning = "The cost of the stock being one unit under the safety stock for one period.",
      .absence = "the item has no safety stock",
      .headings =
          "shortfall EUR, safety stock cost, safety stock shortfall cost, cost below safety stock, "
          "cost below minimum stock, minimum stock cost, cost below minimum"}},
    {&Item::max_stock,
     {.name = "max_stock",
      .dimension = kGoods,
      .meaning = "The most stock after a period.",
      .absence = "no limit",
      .headings = "maximum stock level, maximum stock quantity, maximum level, stock limit, stock "
                  "capacity, storage limit, storage capacity, maximum storage"}},
    {&Item::space,
     {.name = "space",
      .dimension = {.goods = -1, .space = 1},
      .meaning = "What one unit in stock takes of the plant's storage.",
      .headings = "storage space, stock space, space demand, space due, storage volume"}},
    {&Item::lost_sale_cost,
     {.name = "lost_sale_cost",
      .dimension = kMoneyPerUnit,
      .meaning = "The cost of one unit that is not delivered: in its period or, with a backlog "
                 "cost, by the end.",
      .absence = "no sale is lost",
      .headings =
          "lost sales EUR, lost order cost, lost demand cost, lost margin, lost sales margin"}},
    {&Item::forecast_error,
     {.name = "forecast_error",
      .meaning = "For flexlot hedge: the standard deviation of the item's whole demand, as a share "
                 "of its forecast, such as 0.25 or 25%.",
      .headings = "forecast uncertainty, demand uncertainty, demand error, forecast deviation, "
                  "prognosefehler",
      .range = FieldRange::kRelativeError}},
});

constexpr auto kMachineFields = std::to_array<Field<Machine>>({
    {&Machine::capacity,
     {.name = "capacity",
      .dimension = kTimeInPeriod,
      .meaning = "The time that it has in each period for setups and production.",
      .headings = "hours, available, available time, machine time, work time, run time, total "
                  "capacity, maximum capacity, capacity limit, time budget, open time, scheduled "
                  "hours, scheduled time, uptime, shift hours, staffed hours",
      .is_required = true,
      .is_always_written = true,
      .table_names = "capacity, calendar, available, machine capacity, capacity calendar, machine "
                     "calendar, shift calendar"}},
    {&Machine::overtime,
     {.name = "overtime",
      .dimension = kTimeInPeriod,
      .meaning = "The time that it may work beyond its capacity in each period.",
      .headings = "overtime time, maximum overtime, available overtime, overtime capacity, "
                  "overtime limit, overtime allowed, extra hours, extra time, extra capacity",
      .table_names = "overtime, overtime hours, extra hours, overtime calendar, machine overtime"}},
    {&Machine::overtime_cost,
     {.name = "overtime_cost",
      .dimension = {.time = -1, .money = 1},
      .meaning = "The cost of one unit of time in overtime.",
      .headings = "overtime EUR, overtime rate, overtime price, overtime premium, extra hours "
                  "cost, extra time cost"}},
    {&Machine::keeps_setup,
     {.name = "keeps_setup",
      .meaning = "Whether it stays set up for its last item, across periods and idle time.",
      .headings = "keep setup status, keep last setup, keep setup between periods, keep setup "
                  "across periods, holding setup, setup carryover, setup status carryover, setup "
                  "carryover allowed"}},
});

constexpr auto kLinkFields = std::to_array<Field<Link>>({
    {&Link::installed,
     {.name = "installed",
      .meaning = "Whether the machine can make the item today, with nothing to buy.",
      .headings = "already installed, currently installed, installed today, current link, capable, "
                  "can run, can make, can run today, can make today, setup today; status, link "
                  "status, qualification status, active, available, ready, setup",
      .is_always_a_column = true}},
    {&Link::cost,
     {.name = "cost",
      .dimension = kMoney,
      .meaning = "What the link takes from the budget, once, unless it is installed.",
      .headings =
          "link cost, link price, price, investment, qualification cost, qualification EUR, cost "
          "to buy, cost to add, purchase cost, new link cost, tool cost, tool investment",
      .is_always_a_column = true}},
    {&Link::unit_time,
     {.name = "unit_time",
      .dimension = kTimePerUnit,
      .meaning = "The machine's time for one unit, above zero.",
      .headings = "min per unit, run time, run min, cycle time, cycle min, machine time per unit, "
                  "standard time, speed, machine speed, run rate, rate hour, step time, capacity "
                  "pieces per hour, time to make; time, rate, cycle, standard hours",
      .range = FieldRange::kAboveZero,
      .is_always_written = true}},
    {&Link::unit_cost,
     {.name = "unit_cost",
      .dimension = kMoneyPerUnit,
      .meaning = "The cost of making one unit.",
      .headings = "EUR per unit, run cost, variable cost",
      .is_always_written = true}},
    {&Link::setup_time,
     {.name = "setup_time",
      .dimension = kTime,
      .meaning = "The machine's time to set up for each lot.",
      .headings = "setup min, setup length; setup",
      .is_always_written = true}},
    {&Link::setup_cost,
     {.name = "setup_cost",
      .dimension = kMoney,
      .meaning = "The cost of setting up for each lot.",
      .headings = "setup EUR, cost per lot, cost per setup step, cost per run",
      .is_always_written = true}},
    {&Link::min_lot,
     {.name = "min_lot",
      .dimension = kGoods,
      .meaning = "The least quantity of a lot that needs a setup.",
      .headings = "minimum lot size, minimum lot quantity, minimum run, minimum run size, minimum "
                  "run quantity, minimum run lot; minimum order, minimum order quantity, minimum "
                  "order size, minimum quantity"}},
    {&Link::lot_multiple,
     {.name = "lot_multiple",
      .dimension = kGoods,
      .meaning = "Every lot is a whole multiple of it. 1 gives whole units.",
      .absence = "any quantity",
      .headings = "multiple, order multiple, pack multiple, lot size multiple, multiple quantity, "
                  "multiple value; lot size, lot quantity, fixed lot size, standard lot size, "
                  "units per lot; pack size"}},
});

}  // namespace

template <>
std::span<const Field<Instance>> fields_of() {
  return kPlantFields;
}

template <>
std::span<const Field<Item>> fields_of() {
  return kItemFields;
}

template <>
std::span<const Field<Machine>> fields_of() {
  return kMachineFields;
}

template <>
std::span<const Field<Link>> fields_of() {
  return kLinkFields;
}

}  // namespace flexlot
