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
      .is_always_written = true}},
});

constexpr auto kItemFields = std::to_array<Field<Item>>({
    {&Item::holding_cost,
     {.name = "holding_cost",
      .dimension = kMoneyPerUnitAndPeriod,
      .meaning = "The cost of keeping one unit in stock for one period.",
      .headings = "holding, inventory cost",
      .is_always_written = true}},
    {&Item::backlog_cost,
     {.name = "backlog_cost",
      .dimension = kMoneyPerUnitAndPeriod,
      .meaning = "The cost of one unit being late for one period.",
      .absence = "the item may never be late",
      .headings = "backlog, backorder cost",
      .is_always_written = true}},
    {&Item::initial_stock,
     {.name = "initial_stock",
      .dimension = kGoods,
      .meaning = "Units in stock before the first period.",
      .headings = "opening stock, initial inventory, opening inventory",
      .is_always_written = true}},
    {&Item::demand,
     {.name = "demand",
      .dimension = kGoodsInPeriod,
      .meaning = "Units that are due in the period.",
      .is_required = true,
      .is_always_written = true}},
});

constexpr auto kMachineFields = std::to_array<Field<Machine>>({
    {&Machine::capacity,
     {.name = "capacity",
      .dimension = kTimeInPeriod,
      .meaning = "The time that it has in each period for setups and production.",
      .is_required = true,
      .is_always_written = true,
      .table_names = "capacity, capacities"}},
});

constexpr auto kLinkFields = std::to_array<Field<Link>>({
    {&Link::installed,
     {.name = "installed",
      .meaning = "Whether the machine can make the item today, with nothing to buy.",
      .headings = "is installed, qualified",
      .is_always_a_column = true}},
    {&Link::cost,
     {.name = "cost",
      .dimension = kMoney,
      .meaning = "What the link takes from the budget, once, unless it is installed.",
      .headings = "link cost",
      .is_always_a_column = true}},
    {&Link::unit_time,
     {.name = "unit_time",
      .dimension = kTimePerUnit,
      .meaning = "The machine's time for one unit, above zero.",
      .headings = "time per unit",
      .range = FieldRange::kAboveZero,
      .is_always_written = true}},
    {&Link::unit_cost,
     {.name = "unit_cost",
      .dimension = kMoneyPerUnit,
      .meaning = "The cost of making one unit.",
      .headings = "cost per unit",
      .is_always_written = true}},
    {&Link::setup_time,
     {.name = "setup_time",
      .dimension = kTime,
      .meaning = "The machine's time to set up for each lot.",
      .headings = "changeover time",
      .is_always_written = true}},
    {&Link::setup_cost,
     {.name = "setup_cost",
      .dimension = kMoney,
      .meaning = "The cost of setting up for each lot.",
      .headings = "changeover cost",
      .is_always_written = true}},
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
