// Tables as other systems export them: units in cells, parts of a figure in several columns.
#include "support/jam_plant.hpp"

namespace flexlot::test {
namespace {

std::string in_hours(const char* links) {
  return std::string("machines: machine;capacity (h)|L1;42|L2;42&links: ") + links;
}

TEST(TableExports, TimesOnTheClock) {
  expect_layouts({
      {in_hours("cost;unit_time;Setup (hh:mm);setup_cost@4000;0:06:00;01:30;120"),
       "hours and minutes"},
      {in_hours("cost;Cycle time (mm:ss);Réglage;setup_cost@4000;6:00;1h30;120"),
       "minutes and seconds"},
      {"machines: machine;capacity|L1;42:00|L2;42:00", "hours and minutes"},
      {"machines: machine;capacity (min)|L1;42:00:00|L2;2520&links: cost;unit_time (min)@4000;6",
       "each row", "machines: machine;capacity|L1;2520|L2;2520&links: cost;unit_time@4000;6"},
      {"capacity: machine;W10|L1;24:30", "hours and minutes", "capacity: machine;W10|L1;24.5"},
      {in_hours("cost;unit_time@4000;6:00"), "!(mm:ss)"},
      {in_hours("cost;setup_time (min)@4000;1:30"), "!(mm:ss)"},
      {in_hours("cost;unit_time (mm:ss)@4000;6:00:00"), "!has hours"},
      {in_hours("cost;setup_time@4000;1:75"), "!not a number"},
      {in_hours("cost;setup_cost@4000;1:30"), "!not a number"},
  });
}

TEST(TableExports, UnitsInTheCells) {
  expect_layouts({
      {in_hours("cost;unit_time;setup_time;setup_cost@4k;360 s;1.5 h;120"), "each row"},
      {"settings: budget;5 k€&links: cost;unit_time;setup_time;setup_cost@€0.004M;0.1;1.5;120"},
      {"machines: machine;capacity|L1;42 h|L2;2520 min", "each row"},
      {"machines: machine;capacity|L1;42|L2;2520 min", "!not a number"},
      {"links: cost;setup_time@4000;90 min", "!names no unit of time"},
      {"links: cost (k€);unit_time@4k;0.1", "!not a number"},
      {"links: cost;setup_cost (USD)@4 k€;120", "!two currencies"},
      {"demand: item;W1|Jam;5 m", "!not a number"},
  });
}

TEST(TableExports, AUnitOrABaseQuantityInEachRow) {
  constexpr std::string_view kMeant =
      "links: item;machine;installed;unit_time|Jam;L1;x;0.1|Honey;L2;x;0.5";
  expect_layouts({
      {in_hours("item;machine;installed;unit_time;Time unit|Jam;L1;x;6;min|Honey;L2;x;1800;s"),
       "each row", kMeant},
      {in_hours("item;machine;installed;unit_time;Time "
                "unit|Jam;L1;x;6;min|Honey;L2;x;1800;s|Jam;L2;x;3;"),
       "!Fill it in"},
      {in_hours("item;machine;installed;Maschinenzeit "
                "(min);Basismenge|Jam;L1;x;600;100|Honey;L2;x;30;1"),
       "divided by \"Basismenge\"", kMeant},
      {"links: item;machine;unit_time;Base qty|Jam;L1;6;", "!number of units"},
      {in_hours("cost;Output per 8 h shift;setup_time;setup_cost@4000;80;1.5;120"), "inverse"},
      {in_hours("cost;Minutes each;Temps de réglage (mn);setup_cost@4000;6;90;120"),
       "from minutes"},
  });
}

TEST(TableExports, TheContentsSayWhichColumnIsWhich) {
  const auto by_week = [](const char* headings) {
    return std::string("settings: budget;5000|period_length;week&demand: ") + headings +
           "|10;Shop;Jam;2027-03-02;3|20;Shop;Jam;2027-03-10;4";
  };
  constexpr std::string_view kMeant = "demand: item;a;b|Jam;3;4";
  expect_layouts({
      {by_week("Item;Customer;Material;Due date;Qty"), "\"Material\" is taken to name", kMeant},
      {by_week("No;Ship-to;SKU;Ship date;Qty"), "\"Ship-to\" is left out", kMeant},
      {by_week("No;Delivery;SKU;Dock date;Qty"), "\"Dock date\" is taken as the period", kMeant},
      {by_week("No;Customer;SKU;Dock date;Backlog qty"), "taken as the quantity", kMeant},
      {by_week("N°;Client;Article;Date;Reste à livrer"), "by week", kMeant},
      {"links: Artikel;Bezeichnung;L1;L2|Jam;rot;ja;4000|Honey;gelb;;ja", "matrix",
       "links: item;L1;L2|Jam;x;4000|Honey;;x"},
      {"links: item;L1;L2|Jam;✓;4k|Honey;×;✓", "a cross", "links: item;L1;L2|Jam;x;4000|Honey;;x"},
      {"demand: item;Rank;Spring;Summer;Last year|Jam;1;3;4;9", "left out", kMeant},
  });
}

TEST(TableExports, AHeadingSaysWhatThePeriodsAre) {
  constexpr std::string_view kMeant = "demand: item;a;b;c;d|Jam;1;0;0;2";
  expect_layouts({
      {"demand: item;Year;Week;Qty|Jam;2027;2;2|Jam;2026;52;1", "its year", kMeant},
      {"demand: item;Jahr;Monat;Menge|Jam;2026;Nov;1|Jam;2027;Feb;2", "its year", kMeant},
      {"demand: item;Year;Week;Qty|Jam;2026;52;1|Jam;2027;2;2|Honey;;1;1", "!several years"},
      {"demand: item;Week ending;Qty|Jam;2027-03-07;1|Jam;2027-03-28;2", "no demand", kMeant},
      {"demand: item;Month;Qty|Jam;2027-01-01;1|Jam;2027-04-01;2", "no demand", kMeant},
      {"machines: machine;Hours per fortnight|L1;84|L2;84", "periods of 1 week"},
  });
}

}  // namespace
}  // namespace flexlot::test
