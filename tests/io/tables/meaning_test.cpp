// What a heading or a layout says is part of the data. Each case is read as CSV and as a workbook.
#include "support/jam_plant.hpp"

namespace flexlot::test {
namespace {

TEST(TableMeaning, CleanTablesHaveNoAssumptions) {
  EXPECT_THAT(read_jam_files(jam_files(), false).assumptions, IsEmpty());
  EXPECT_THAT(read_jam_files(jam_files(), true).assumptions, IsEmpty());
}

TEST(TableMeaning, HeadingsOfTheTrade) {
  expect_layouts({
      {"items: Part no.;Inventory carrying cost;Lateness penalty;Qty on "
       "hand|Jam;1;9;0|Honey;1;9;0"},
      {"items: &Artikelstamm: Artikelnr.;Lagerhaltungskosten;Fehlmengenkosten|Jam;1;9|Honey;1;9"},
      {"machines: &Máquinas: Centro de trabajo;Horas disponibles|L1;42|L2;42"},
      {"links: coût de qualification;temps de cycle;temps de réglage;coût de "
       "lancement@4000;0.1;1.5;120"},
      {"links: investering;cyclustijd;omsteltijd;omstelkosten@4000;0.1;1.5;120"},
      {"links: Investimento;Tempo ciclo;Tempo di attrezzaggio;Costo di setup@4000;0.1;1.5;120"},
      {"links: cost;run time;cycle time@4000;0.1;0.2", "!could both be the unit_time"},
  });
}

TEST(TableMeaning, UnitsOfTime) {
  expect_layouts({
      {"machines: machine;capacity [hrs]|L1;42|L2;42&links: cost;unit_time_s;Setup, "
       "minutes;setup_cost@4000;360;90;120",
       "from seconds to hours"},
      {"machines: Maschine;Kapazität (Std.)|L1;42|L2;42&links: cost;Stückzeit in Sek.;Rüstzeit "
       "(Min.);Rüstkosten@4000;360;90;120",
       "from minutes"},
      {"machines: machine;capacity|;h|L1;42|L2;42&links: cost;Hours per 100 "
       "pcs;setup_time;setup_cost|;;;;;min;@4000;10;90;120",
       "100 units"},
      {"machines: machine;capacity (h)|L1;42|L2;42&links: cost;unit_time;setup_time;Time "
       "unit;setup_cost@4000;6;90;MIN;120",
       "from minutes"},
      {"machines: machine;capacity (h)|L1;42|L2;42&links: cost;unit_time (h);setup_time "
       "(shifts);setup_cost@4000;0.1;0.25;120"
       "&settings: budget;5000|hours per shift;6",
       "6 hours to a shift"},
      {"machines: machine;capacity (h)|L1;42|L2;42", "\"unit_time\" is taken to be in hours"},
      {"machines: machine;capacity (days)|L1;5|L2;5&links: cost;unit_time (min)@4000;6",
       "!hours_per_day"},
      {"machines: machine;capacity (h)|L1;42|L2;42&links: cost;unit_time "
       "(min);setup_time@4000;6;90",
       "!names no unit of time"},
      {"machines: machine;capacity (fortnights)|L1;42|L2;42", "!unit or qualifier"},
      {"machines: machine;capacity (pcs)|L1;42|L2;42", "!counts goods"},
      {"links: cost;unit_time (per batch)@4000;6", "!unit or qualifier"},
  });
}

TEST(TableMeaning, ThousandsAndCurrencies) {
  expect_layouts({
      {"links: Investition (TEUR);unit_time;setup_time;setup_cost (€)@4;0.1;1.5;120",
       "multiplied by 1,000"},
      {"settings: key;value|Budget ($M);0.005&links: cost (USD "
       "'000);unit_time;setup_time;setup_cost@4;0.1;1.5;120",
       "1,000,000"},
      {"settings: Parámetro;Valor;Unidad|Presupuesto;5;miles de euros", "1,000"},
      {"demand: Demand in thousands|item;W9;W10;W11;W12|Jam;0.2;0;0.7;0.1|Honey;0.1;0;0.1;0.15",
       "1,000"},
      {"demand: item;W9 (k);W10;W11;W12|Jam;0.2;0;700;100|Honey;0.1;0;100;150", "1,000"},
      {"demand: item;Woche;Menge (Tsd. "
       "Stk)|Jam;9;0.2|Jam;11;0.7|Jam;12;0.1|Honey;9;0.1|Honey;11;0.1|Honey;12;0.15",
       "1,000"},
      {"items: item;holding_cost (EUR/100 pcs);backlog_cost (ct)|Jam;100;900|Honey;100;900",
       "100 units"},
      {"links: cost (EUR);setup_cost (dollars)@4000;120", "!two currencies"},
      {"links: cost;setup_cost@£4000;120 €", "!two currencies"},
      {"settings: Orçamento (R$);5000&links: Custo (CHF);unit_time@4000;0.1", "!two currencies"},
      {"items: item;holding_cost per case;initial_stock (kg)|Jam;1;2|Honey;1;2", "!one unit"},
  });
}

TEST(TableMeaning, Speeds) {
  expect_layouts({
      {"links: cost;Run rate (pcs/h);setup_time;setup_cost@4000;10;1.5;120", "inverse"},
      {"links: cost;UPH;setup_time;setup_cost@4000;10;1.5;120", "inverse"},
      {"links: cost;Cadence (pièces/heure);setup_time;setup_cost@4000;10;1.5;120", "inverse"},
      {"machines: machine;hours|L1;42|L2;42&links: cost;Bottles per minute;setup "
       "hours;setup_cost@4000;0.16666666666667;1.5;120",
       "inverse"},
      {"links: cost;Run rate (h/unit);setup_time;setup_cost@4000;0.1;1.5;120"},
      {"links: cost;Stück pro Stunde@4000;0", "!0 is not allowed"},
  });
}

TEST(TableMeaning, RatesPerLengthOfTime) {
  expect_layouts({
      {"machines: machine;Hours per day|L1;6|L2;6", "periods of 1 week"},
      {"items: item;Lagerkosten p.a.;backlog_cost|Jam;4;9|Honey;4;9&demand: "
       "item;Q1;Q2;Q3;Q4|Jam;200;0;700;100|Honey;100;0;100;150",
       "3 months"},
      {"items: item;Carrying cost (% per year);Unit value;backlog_cost|Jam;24;50;9|Honey;12%;100;9"
       "&demand: item;gennaio;febbraio;marzo;aprile|Jam;200;0;700;100|Honey;100;0;100;150",
       "percentage"},
      {"machines: machine;Weekly capacity|L1;73|L2;0&demand: item;2027-W07;2027-W08;Mar "
       "2027|Jam;1;2;3",
       "1 week to 1 month",
       "machines: machine;capacity|L1;73|L2;0&capacity: machine;c|L1;317.20238095238095&demand: "
       "item;a;b;c|Jam;1;2;3"},
      {"machines: machine;capacité mensuelle|L1;14|L2;14&demand: "
       "item;2027-01-01;2027-04-01|Jam;1;2",
       "3 months", "demand: item;a;b|Jam;1;2"},
      {"machines: machine;capacity (h/wk)|L1;42|L2;42&demand: item;P1;P2|Jam;1;2",
       "!length of the periods is unknown"},
      {"items: item;holding_cost (%)|Jam;20|Honey;20", "!percentage"},
      {"items: item;holding_cost|Jam;20%|Honey;20%", "!percentage"},
      {"items: item;Holding rate|Jam;0.2|Honey;0.2", "!percentage"},
  });
}

TEST(TableMeaning, DemandOnDates) {
  constexpr std::string_view kMeant = "demand: item;a;b;c|Jam;30;0;40";
  expect_layouts({
      {"demand: SKU;Delivery date;Order qty|Jam;2027-03-01;10|Jam;2027-03-07 "
       "23:59;20|Jam;2027-03-15;40&settings: budget;5000|period_length;Weekly",
       "by week", kMeant},
      {"demand: Auftrag;Material;Liefertermin;Offene "
       "Menge|71;Jam;04.01.2027;10|72;Jam;31.01.2027;20|73;Jam;02.03.2027;40"
       "&settings: budget;5000|Periodenlänge;Monat",
       "by month", kMeant},
      {"demand: item;Fecha de entrega;Cantidad|Jam;20190105;10|Jam;20270301;20|Jam;20270303;40"
       "&settings: budget;5000|period length;día|start;2027-03-01",
       "demand before that", kMeant},
      {"demand: item;date;qty|Jam;2027-03-17;40&settings: budget;5000|period_length;week|Start "
       "date;2027-03-03",
       "before any demand", "demand: item;a;b;c|Jam;0;0;40"},
      {"demand: item;Jan;Feb|Jam;1;2&settings: period_length;week", "!is longer"},
      {"settings: period_length;2 weeks", "!day, week or month"},
  });
}

TEST(TableMeaning, UnevenDates) {
  expect_layouts({
      {"demand: item;Ship date;Qty|Jam;2027-03-01;1|Jam;2027-03-02;2|Jam;2027-03-11;3",
       "!period_length"},
      {"demand: Artigo;Data;Quantidade|Jam;15/03/2027;1|Jam;17/03/2027;2|Jam;30/04/2027;3",
       "!period_length"},
      {"demand: item;day;qty|Jam;Mar 1;1|Jam;Mar 2;2|Jam;Mar 11;3", "!period_length"},
      {"demand: item;day;qty|Jam;2027-03-04;1|Jam;2027-03-05;2|Jam;2027-03-08;3", "",
       "demand: item;a;b;c|Jam;1;2;3"},
      {"demand: item;day;qty|Jam;2027-03-01;1|Jam;2027-03-02;2|Jam;2027-03-18;3&capacity: "
       "machine;2027-W09;2027-W10;2027-W11|L1;42;42;42",
       "capacity table", "demand: item;a;b;c|Jam;3;0;3"},
  });
}

TEST(TableMeaning, SkippedPeriods) {
  constexpr std::string_view kMeant = "demand: item;a;b;c;d|Jam;1;2;0;3";
  expect_layouts({
      {"demand: item;period;qty|Jam;KW 51 2026;1|Jam;KW 52 2026;2|Jam;KW 1 2027;3", "2026-W53",
       kMeant},
      {"demand: item;maand;aantal|Jam;december;1|Jam;januari;2|Jam;maart;3", "Feb", kMeant},
      {"demand: item;week of;qty|Jam;2027-03-01;1|Jam;2027-03-08;2|Jam;2027-03-22;3", "2027-03-15",
       kMeant},
      {"demand: item;month;qty|Jam;2027-01-31;1|Jam;2027-02-28;2|Jam;2027-04-30;3", "2027-03-31",
       kMeant},
      {"demand: item;week;qty|Jam;202709;1|Jam;202710;2|Jam;202712;3", "2027-W11", kMeant},
      {"demand: item;period;qty|Jam;P1;1|Jam;P4;2", "straight to", "demand: item;a;b|Jam;1;2"},
  });
}

TEST(TableMeaning, ColumnsBesideThePeriods) {
  constexpr std::string_view kMeant =
      "demand: item;a;b|Jam;8;2&items: "
      "item;holding_cost;backlog_cost;initial_stock|Jam;1;9;5|Honey;1;9;0";
  expect_layouts({
      {"demand: item;Opening inventory;Overdue;Wk 1;Wk 2;Total|Jam;5;7;1;2;3", "initial_stock",
       kMeant},
      {"demand: Artikel;Bestand;Rückstand;Vorjahr;Ist 2025;Ist 2026;KW 1;KW 2|Jam;5;7;90;80;70;1;2",
       "Vorjahr", kMeant},
      {"demand: item;Estoque atual;Em atraso;Ciclo 27.1a;Média;Ciclo 27.2a;Peso|Jam;5;7;1;1.5;2;4",
       "Peso", kMeant},
      {"demand: item;Stock;Backorders;Spring;Summer|Jam;5;7;1;2", "periods are taken to be",
       kMeant},
      {"demand: item;period;qty|Jam;Past due;7|Jam;W1;1|Jam;W2;2", "first period",
       "demand: item;a;b|Jam;8;2"},
      {"demand: item;period;qty|Jam;ASAP;7|Jam;W1;1|Jam;W2;2", "!ASAP"},
      {"demand: Semaine;Jam;Honey|S9;200;100|S10;0;0|S11;700;100|S12;100;150|Total;1000;350"},
  });
}

TEST(TableMeaning, NegativeStock) {
  constexpr std::string_view kMeant = "demand: item;a;b;c;d|Jam;250;0;700;100|Honey;100;0;100;150";
  expect_layouts({
      {"items: item;holding;backlog;On hand|Jam;1;9;(50)|Honey;1;9;0", "negative", kMeant},
      {"items: item;holding;backlog;Anfangsbestand|Jam;1;9;50-|Honey;1;9;0", "negative", kMeant},
      {"demand: item;Giacenza;W1;W2;W3;W4|Jam;-50;200;0;700;100|Honey;0;100;0;100;150", "negative",
       kMeant},
  });
}

TEST(TableMeaning, CalendarsThatAreLongerOrFiner) {
  constexpr std::string_view kMeant = "capacity: machine;W10|L1;24";
  expect_layouts({
      {"capacity: machine;W8;W9;W10;W13|L1;1;42;24;2", "\"W8\" and \"W13\"", kMeant},
      {"Calendario: Línea;Semana;Horas|L1;10;24|L1;30;0", "\"30\"", kMeant},
      {"Kapazität: KW;L1;L2|KW 10;24;|KW 14;0;0", "KW 14", kMeant},
      {"demand: item;2027-W09|Jam;1&capacity: "
       "machine;2027-03-01;2027-03-02;2027-03-03;2027-03-04;2027-03-05;2027-03-08|L1;8;8;0;8;8;8",
       "added up", "demand: item;a|Jam;1&capacity: machine;a|L1;32"},
      {"demand: item;2027-W09|Jam;1&capacity: machine;2027-03-03|L1;0", "!one day within"},
  });
}

TEST(TableMeaning, LinksAsAMatrix) {
  const auto with_times = [](const char* links) {
    return std::string(
               "items: item;holding;backlog;Cycle "
               "time;Rüstzeit;setup_cost|Jam;1;9;0.1;1.5;120|Honey;1;9;0.1;1.5;120&") +
           links;
  };
  expect_layouts({
      {with_times("links: Product / Line;L1;L2|Jam;✓;4000|Honey;-;yes"), "matrix"},
      {with_times("links: Maschine;Jam;Honey|L1;ja;nein|L2;4000;ja"), "matrix"},
      {with_times("links: &Qualifications: Investment "
                  "(k€)|;Description;L1;L2|Jam;red;oui;4|Honey;gold;;oui"),
       "1,000"},
      {"items: item;holding;backlog;setup_time|Jam;1;9;7|Honey;1;9;7", "do not give their own"},
      {"links: item;L1;L2|Jam;1;1|Honey;0;1", "!ambiguous"},
      {"links: item;L1;L3|Jam;x;x", "!no machine \"L3\""},
      {"links: item (min per unit);L1;L2|Jam;6;5", "!speaks of times"},
  });
}

TEST(TableMeaning, AnUnknownFigureBesideADefaultComesFirst) {
  for (const std::string heading : {"ZZ_COST1", "Spalte 4", "Valeur X"}) {
    const Files files =
        files_of("machines: machine;capacity (h);site|L1;42;a|L2;42;b&links: " + heading +
                 ";unit_time (min);unit_cost;setup_time (h);setup_cost@4000;6;0;1.5;120");
    for (const bool as_workbook : {false, true}) {
      EXPECT_THAT(read_jam_files(files, as_workbook).assumptions,
                  ElementsAre(AllOf(HasSubstr(heading), HasSubstr("cost (taken as 1)")),
                              HasSubstr("minutes"), HasSubstr("\"site\"")));
    }
  }
}

TEST(TableMeaning, StepsOfARouting) {
  expect_layouts({
      {"links: item;Op. no.;machine|Jam;10;L1|Jam;20;L2", "!\"Op. no.\""},
      {"links: &Arbeitsplan: Material;Vorgang;Arbeitsplatz|Jam;0010;L1|Jam;0020;L2", "!one stage"},
      {"links: item;Étape;machine|Jam;cuisson;L1|Jam;mise en pot;L2", "!routing"},
      {"links: cost;Step;unit_time;setup_time;setup_cost@4000;10;0.1;1.5;120", "\"Step\""},
  });
}

TEST(TableMeaning, ShortAndUnusualHeadings) {
  expect_layouts({
      {"items: Item No;Inv. cost;B/O cost|Jam;1;9|Honey;1;9"},
      {"items: item;holding_cost;Penalty|Jam;1;9|Honey;1;9",
       "\"Penalty\" is taken as the backlog_cost"},
      {"machines: Filler;Uptime|L1;42|L2;42", "\"Filler\" is taken to name the machines"},
      {"links: Tool cost;Cycle;C/O time;Cost per setup@4000;0.1;1.5;120"},
      {"machines: machine;Operating hours|L1;42|L2;42"},
      {"items: PN;Inv carrying $;Past due penalty $|Jam;1;9|Honey;1;9"},
      {"links: cost;Line time per unit;Set up hours;Machine setup cost@4000;0.1;1.5;120"},
      {"links: Recipe;Kettle;Proven|Jam;L1;yes|Honey;L2;no",
       "\"Kettle\" is taken to name the machines",
       "links: item;machine;installed|Jam;L1;yes|Honey;L2;no"},
      {"demand: item;1e0;2.0;3;4|Jam;200;0;700;100|Honey;100;0;100;150"},
      {"links: cost;Widgets per hour;setup_time;setup_cost@4000;10;1.5;120", "inverse"},
      {"machines: machine;capacity;Rate|L1;42;80|L2;42;80", "\"Rate\" is left out"},
      {"links: item;machine;Status|Jam;L1;Qualified|Honey;L2;Candidate", "taken as the installed",
       "links: item;machine;installed|Jam;L1;yes|Honey;L2;no"},
      {"links: item;Process;machine|Jam;Cook;L1|Jam;Fill;L2", "!routing"},
      {"demand: item;Stock at 28 Feb;W1|Jam;5;1", "initial_stock",
       "demand: item;a|Jam;1&items: item;holding;backlog;stock|Jam;1;9;5|Honey;1;9;0"},
      {"demand: Product;Code;W9;W10;W11;W12|red;Jam;200;0;700;100|gold;Honey;100;0;100;150",
       "\"Code\" is taken to name"},
  });
}

TEST(TableMeaning, TheOneHeadingThatNearlyFitsStandsInForAMissingColumn) {
  const std::string costless = "links: cost;unit_time;setup_time;setup_cost@1;0.1;1.5;120";
  expect_layouts({
      {"links: Trial cost;unit_time;Temps de changement de format;setup_cost@4000;0.1;1.5;120",
       "\"Trial cost\" is taken for it"},
      {"machines: machine;Productive hours;Maintenance hours|L1;42;3|L2;42;3",
       "\"Productive hours\" is taken for it"},
      {"links: item;machine;Proven|Jam;L1;Y|Honey;L2;N", "known as the installed",
       "links: item;machine;installed|Jam;L1;yes|Honey;L2;no"},
      {"links: Anlaufkosten;unit_time;setup_time;setup_cost@4000;0.1;1.5;120", "is taken for it"},
      {"links: Material cost;unit_time;setup_time;setup_cost@70;0.1;1.5;120", "cost (taken as 1)",
       costless},
      {"links: cost;unit_time;Rüstaufwand (h);setup_cost@4000;0.1;1.5;120", "is taken for it"},
      {"links: cost;Curing time@4000;9", "unit_time (taken as 1)", "links: cost;unit_time@4000;1"},
      {"links: Labour cost;unit_time;setup_time;setup_cost@70;0.1;1.5;120", "cost (taken as 1)",
       costless},
      {"links: Trial cost;Ink cost;unit_time;setup_time;setup_cost@70;8;0.1;1.5;120",
       "cost (taken as 1)", costless},
      {"links: cost;Trial cost;unit_time;setup_time;setup_cost@4000;8;0.1;1.5;120",
       "\"Trial cost\" is left out"},
      {"items: item;holding;backlog;Dead stock|Jam;1;9;5|Honey;1;9;5",
       "\"Dead stock\" is left out"},
      {"machines: machine;Maintenance hours|L1;3|L2;3", "!has no capacity"},
  });
}

TEST(TableMeaning, ACapacityAsAShiftPattern) {
  expect_layouts({
      {"machines: machine;Hours/shift;Shifts/week|L1;7;6|L2;6;7", "product"},
      {"machines: Maschine;Tage pro Woche;Schichten pro Tag;Stunden pro Schicht|L1;3;2;7|L2;6;1;7",
       "product"},
      {"machines: machine;Hours per day;Days per week;Weekly hours|L1;8;6;42|L2;8;6;42",
       "left out"},
      {"machines: machine;Hours per day;Days per week|L1;8;|L2;8;5", "!multiple of it"},
      {"machines: machine;Hours per day;Days per week;period|L1;8;5|L2;8;5|L2;;4;W10",
       "!multiple of it"},
  });
}

TEST(TableMeaning, OrderListsCountWhatIsOpen) {
  const auto by_week = [](const char* orders) {
    return std::string("settings: budget;5000|period_length;week&demand: ") + orders;
  };
  constexpr std::string_view kMeant = "demand: item;a;b|Jam;3;4";
  expect_layouts({
      {by_week("Order no;SKU;Ship by;Cases|1;Jam;2027-03-02;3|2;Jam;2027-03-10;4"), "\"Order no\"",
       kMeant},
      {by_week("SKU;Wanted;Qty;Amount|Jam;2027-03-02;3;30|Jam;2027-03-10;4;40"),
       "\"Wanted\" is taken as the period", kMeant},
      {by_week("SKU;Wanted;Entered;Qty|Jam;2027-03-02;2027-01-01;3"),
       "!no column is headed \"period\""},
      {by_week("SKU;Due;Ordered;Shipped|Jam;2027-03-02;5;2|Jam;2027-03-10;4;|Jam;2027-03-10;4;6"),
       "less \"Shipped\"", kMeant},
      {by_week("SKU;Due;Ordered;Shipped;Balance|Jam;2027-03-02;5;2;3|Jam;2027-03-10;4;0;4"),
       "left out", kMeant},
      {by_week("Artikel;Termin;Menge;Status|Jam;2027-03-02;3;offen|Jam;2027-03-10;4;|Jam;2027-04-"
               "10;40;storniert"),
       "1 row is left out", kMeant},
  });
}

TEST(TableMeaning, LabelsThatCoverSeveralPeriods) {
  const auto weekly = [](const char* labels) {
    return std::string("machines: machine;Hours per week|L1;10|L2;0&demand: item;") + labels +
           "|Jam;1;2;3";
  };
  const auto meant = [](const char* hours) {
    return std::string(
               "machines: machine;capacity|L1;0|L2;0&demand: item;a;b;c|Jam;1;2;3&capacity: "
               "machine;a;b;c|L1;") +
           hours;
  };
  expect_layouts({
      {weekly("W9;W10-W13;W14-15"), "1 week to 4 weeks", meant("10;40;20")},
      {weekly("KW 10-13;KW 14-17;KW 18-19"), "", meant("40;40;20")},
      {weekly("2026-W51;2026-W52 to 2027-W01;2027-W02"), "", meant("10;30;10")},
      {weekly("1-7 Mar 2027;8-14 Mar 2027;15 Mar - 11 Apr 2027"), "", meant("10;10;40")},
      {weekly("W1-27;W2-27;W3-27"), "", meant("10;10;10")},
      {weekly("W1;W2;W1-W2"), "\"W1-W2\" is left out",
       "machines: machine;capacity|L1;10|L2;0&demand: item;a;b|Jam;1;2"},
      {weekly("W1;W2;W3-W4") + "&settings: period_length;week", "!is longer"},
      {"demand: item;Jan;Feb;Mar-Apr|Jam;1;2;3", "", "demand: item;a;b;c|Jam;1;2;3"},
      {"demand: item;M;M+1;M+2|Jam;1;2;3", "", "demand: item;a;b;c|Jam;1;2;3"},
      {"demand: item;Month 1;Month 2|Jam;1;2&machines: machine;Hours per year|L1;504|L2;504",
       "1 month", "demand: item;a;b|Jam;1;2"},
  });
}

TEST(TableMeaning, TotalsInOtherLanguages) {
  expect_layouts({{"machines: machine;capacity|L1;42|L2;42|Totale;84"},
                  {"machines: machine;capacity|L1;42|L2;42|Eindtotaal;84"},
                  {"machines: machine;capacity|L1;42|L2;42|Insgesamt;84"}});
}

}  // namespace
}  // namespace flexlot::test
