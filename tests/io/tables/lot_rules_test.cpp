// The rules of lots and stock, as planners head them and lay them out.
#include "support/jam_plant.hpp"

namespace flexlot::test {
namespace {

Instance plant_with(std::string_view tables) { return read_jam_files(files_of(tables), false); }

std::string with_link_columns(const char* headings, const char* cells) {
  return std::string("links: cost;unit_time;setup_time;setup_cost;") + headings +
         "@4000;0.1;1.5;120;" + cells;
}

// Honey keeps its blanks.
std::string with_item_columns(const char* headings, const char* cells) {
  return std::string("items: item;holding_cost;backlog_cost;") + headings + "|Jam;1;9;" + cells +
         "|Honey;1;9";
}

std::string with_machine_columns(const char* headings, const char* cells) {
  return std::string("machines: machine;capacity;") + headings + "|L1;42;" + cells + "|L2;42";
}

TEST(TableLotRules, EachIsReadUnderItsOwnName) {
  Instance meant = plant_with("");
  Item& jam = meant.items[0];
  jam.receipts = {0, 30, 0, 0};
  jam.safety_stock = {5, 5, 5, 60};
  jam.shortfall_cost = 3;
  jam.max_stock = {900, 800, 900, 900};
  jam.space = 2;
  jam.lost_sale_cost = 40;
  meant.machines[0].overtime = {8, 0, 8, 8};
  meant.machines[0].overtime_cost = 30;
  for (Link& link : meant.links) {
    link.min_lot = 200;
    link.lot_multiple = 50;
    link.available_from = 1;
  }
  meant.storage = {500, 500, 400, 500};
  meant.frozen_periods = 2;
  meant.firm_lots = {{1, 1, 1, 70}};
  EXPECT_EQ(
      plant_with(
          "items: "
          "item;holding_cost;backlog_cost;safety_stock;shortfall_cost;max_stock;space;lost_sale_"
          "cost;period|Jam;1;9;5;3;900;2;40|Honey;1;9|Jam;;;;;800;;;W10"
          "&receipts: item;period;quantity|Jam;W10;30&safety_stock: item;W12|Jam;60&overtime: "
          "machine;period;overtime|L1;W10;0"
          "&firm_lots: item;machine;period;quantity|Honey;L2;W10;70"
          "&settings: key;value;period|budget;5000|storage;500|storage;400;W11|frozen_periods;2&" +
          with_machine_columns("overtime;overtime_cost", "8;30") + "&" +
          with_link_columns("min_lot;lot_multiple;available_from", "200;50;W10")),
      meant);
}

TEST(TableLotRules, SizesOfLots) {
  const std::string meant = with_link_columns("min_lot;lot_multiple", "200;50");
  expect_layouts({
      {with_link_columns("MOQ;Batch size", "200;50"), "\"Batch size\" is taken as the lot_multiple",
       meant},
      {with_link_columns("Min. run qty (000);Pack size (cases)", "0.2;50"), "1,000", meant},
      {with_link_columns("Mindestlosgröße;Rundungswert", "200;50"), "min_lot", meant},
      {with_link_columns("Lot min;Múltiplo", "200;50"), "min_lot", meant},
      {"items: item;holding;backlog;MOQ;Case pack|Jam;1;9;200;50|Honey;1;9;200;50",
       "all the item's links", meant},
      {with_item_columns("Pack size;Size (l);Order quantity;Cases per pallet", "6 x 1 l;1.5;5;80"),
       "\"Pack size\" is left out"},
      {with_link_columns("Max lot size;lot_multiple", "8;-"), "\"Max lot size\" is left out"},
      {with_link_columns("Min run (h)", "8"), "!does not suit the min_lot"},
  });
}

TEST(TableLotRules, LimitsOnStock) {
  const std::string meant =
      with_item_columns("safety_stock;shortfall_cost;max_stock", "50;4.5;900");
  const std::string store =
      "items: item;holding;backlog;space|Jam;1;9;0.1|Honey;1;9;1&settings: budget;5000|storage;50";
  expect_layouts({
      {with_item_columns("Minimum stock;Max stock", "50;900"), "half the backlog_cost", meant},
      {with_item_columns("Sicherheitsbestand;Höchstbestand", "50;900"), "safety_stock", meant},
      {with_item_columns("Stock min;Stock max;Penalty below safety stock", "50;900;4.5"),
       "shortfall_cost", meant},
      {with_item_columns("Target closing stock", "5"), "last period",
       "safety_stock: item;W12|Jam;5"},
      {with_item_columns("Safety stock (days)", "5"), "!does not suit"},
      {with_item_columns("safety_stock;shortfall_cost", "5;10"),
       "!cell E2 (shortfall_cost): in period"},
      {with_item_columns("Cost per lost sale", "40"), "",
       with_item_columns("lost_sale_cost", "40")},
      {with_item_columns("Cases per pallet", "10") +
           "&settings: budget;5000|Warehouse capacity (pallets);50",
       "inverse", store},
      {with_item_columns("Platzbedarf (l)", "0.1") +
           "&settings: budget;5000|Lagerkapazität (m³);0.05",
       "converted", store},
      {"settings: storage;50", "space (taken as 1", "settings: storage;50"},
      {with_item_columns("initial_stock (cases)", "5") + "&settings: storage (pallets);50",
       "!Give each item its space"},
      {"settings: key;value;period|storage;40;W10", "!no row for the others"},
  });
}

TEST(TableLotRules, AProposedShortfallCostLiesBetweenHoldingAndBacklog) {
  const auto proposed = [](const std::string& costs) {
    return plant_with("items: item;safety_stock;holding;backlog|Jam;5;" + costs + "|Honey;0;1;9")
        .items[0]
        .shortfall_cost;
  };
  EXPECT_EQ(proposed("1;9"), PerPeriod(4.5));
  EXPECT_EQ(proposed("6;9"), PerPeriod(9));
  EXPECT_EQ(proposed("2;"), PerPeriod(20));
  EXPECT_EQ(proposed("0;"), PerPeriod(1));
}

TEST(TableLotRules, Overtime) {
  const std::string meant = with_machine_columns("overtime;overtime_cost", "8;30");
  expect_layouts({
      {with_machine_columns("Max overtime hours;OT rate per hour", "8;30"), "", meant},
      {with_machine_columns("Überstunden;Überstundenkosten", "8;30"), "", meant},
      {with_machine_columns("Horas extras;Custo da hora extra", "8;30"), "", meant},
      {"machines: machine;capacity (h);Overtime (min/week);Overtime cost "
       "(EUR/min)|L1;42;480;0.5|L2;42&links: cost;unit_time (h);setup_time "
       "(h);setup_cost@4000;0.1;1.5;120",
       "from minutes", meant},
      {"Extra hours: Line;Week;Hours|L1;10;8", "overtime is free", "overtime: machine;W10|L1;8"},
      {with_machine_columns("overtime;Overtime rate", "8;1.5"), "!amount of money"},
  });
}

TEST(TableLotRules, Receipts) {
  expect_layouts({
      {with_item_columns("On order", "5"), "arrives once", "receipts: item;W9|Jam;5"},
      {with_item_columns("receipts", "5"), "every period",
       "receipts: item;W9;W10;W11;W12|Jam;5;5;5;5"},
      {with_item_columns("In transit", "5") + "&receipts: item;W11|Jam;5",
       "\"In transit\" is left out", "receipts: item;W11|Jam;5"},
      {"demand: item;2027-03-01;2027-03-08|Jam;1;2&Purchase orders: Purchase "
       "order;Item;ETA;Ordered;Received|71;Jam;2027-03-10;30;10|72;Jam;2027-03-14;30;|73;Jam;2027-"
       "05-01;1;0",
       "2027-05-01", "demand: item;a;b|Jam;1;2&receipts: item;b|Jam;50"},
      {"Recipes: fruit;sugar|1;2", "nothing is read"},
  });
}

TEST(TableLotRules, FirmLotsAndOpenOrders) {
  constexpr std::string_view kMeant = "firm_lots: item;machine;period;quantity|Jam;L1;W10;50";
  expect_layouts({
      {"Open orders: Order;Item;Line;Week;Qty|1;Jam;L1;W10;30|2;Jam;L1;W10;20",
       "taken as firm lots", kMeant},
      {"Fertigungsaufträge: Auftrag;Material;Woche;Menge|1;Jam;10;50", "only installed link",
       kMeant},
      {"Firm planned orders: item;machine;W8;W9;W10|Jam;L1;5;;50", "\"W8\"", kMeant},
      {"firm_lots: item;machine;period;quantity|Jam;L1;W10;", "without a quantity"},
      {"north-firm_lots: item;machine;period;quantity|Jam;L1;W10;50", "", kMeant},
      {"Open orders: PO;Item;Week;Qty|1;Jam;W10;50", "taken as receipts",
       "receipts: item;W10|Jam;50"},
      {"demand: &Open orders: Customer;Item;Week;Qty|A;Jam;W10;30", "", "demand: item;a|Jam;30"},
      {"Open orders: Customer;Item;Week;Qty|A;Jam;W10;30", "!what these orders add"},
      {"firm_lots: item;machine;period;quantity|Honey;L1;W10;50", "!cell B2 (machine): no link"},
      {"links: item;machine;installed|*;*;yes&firm_lots: item;period;quantity|Jam;W10;50",
       "!2 installed links"},
  });
}

TEST(TableLotRules, FrozenPeriods) {
  constexpr std::string_view kMeant = "settings: frozen_periods;2";
  expect_layouts({
      {"settings: Frozen horizon (days);10", "freezes 2", kMeant},
      {"settings: Time fence;2 weeks", "", kMeant},
      {"settings: Semaines gelées;2", "", kMeant},
      {"settings: frozen_periods;9", "4 of the 4", "settings: frozen_periods;4"},
      {"settings: frozen_periods;W10", "!whole number"},
      {"settings: frozen_periods;1.5", "!whole number"},
      {"settings: Frozen days;3&demand: item;a;b|Jam;1;2", "!whole number of periods"},
  });
}

TEST(TableLotRules, ALinkIsAvailableFromItsFirstWholePeriod) {
  const auto from = [](const std::string& labels, const std::string& cell) {
    return "demand: item;" + labels + "|Jam;1;2;3&links: item;machine;Available from|Jam;L1;" +
           cell + "|Jam;L2;";
  };
  const std::string weeks = "2027-W09;2027-W10;2027-W11";
  const std::string never = "demand: item;a;b;c|Jam;1;2;3&links: item;machine|Jam;L2";
  expect_layouts({
      {from(weeks, "2027-03-08"), "", from("a;b;c", "b")},
      {from(weeks, "9 March 2027"), "means \"2027-W11\"", from("a;b;c", "c")},
      {from(weeks, "2019-01-31"), "", from("a;b;c", "")},
      {from(weeks, "2027-03-16"), "\"Jam\" on \"L1\"", never},
      {from("W50;W51;W52", "KW 51"), "", from("a;b;c", "b")},
      {from("W50;W51;W52", "W40"), "", from("a;b;c", "now")},
      {from("W50;W51;W52", "W2"), "left out", never},
      {from(weeks, "soon"), "!no period \"soon\""},
      {"machines: machine;capacity;Verfügbar ab|L1;42;W10|L2;42;W10", "all the machine's links",
       with_link_columns("available_from", "W10")},
      {"links: item;machine;available_from;period|Jam;L1|Jam;L1;W10;W11",
       "!cannot differ by period"},
  });
}

}  // namespace
}  // namespace flexlot::test
