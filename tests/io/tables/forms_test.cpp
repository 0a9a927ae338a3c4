// Files as people save them give the same plant as clean ones.
#include "support/books.hpp"

namespace flexlot::test {
namespace {

// With a warning that has these words, or with none.
void expect_same(Folder folder, const std::string& warning = "") {
  EXPECT_THAT(folder.faults(), IsEmpty());
  EXPECT_EQ(to_json(folder.read()), to_json(Folder().read()));
  if (warning.empty()) {
    EXPECT_THAT(folder.warnings, IsEmpty());
  } else {
    EXPECT_THAT(folder.warnings, testing::Contains(HasSubstr(warning)));
  }
}

TEST(TableForms, TheCleanOneFillsInTheDefaults) {
  const Instance expected{
      .periods = {"Jan", "Feb", "Mar"},
      .items = {{"Cola", {1290, 130, 0}, 1.5, 25}, {"Lemon", {40.25, 0, 55}, 2, std::nullopt}},
      .machines = {{"Line 1", 1200}, {"Line 2", 160.5}},
      .links = {{0, 0, true, 1, 1, 0, 0, 0}, {1, 1, false, 1, 1, 0, 0, 0}}};
  EXPECT_EQ(Folder().read(), expected);
}

TEST(TableForms, SeparatorsAndLineEnds) {
  expect_same(with("machines", "machine;capacity\r\nLine 1;1200\r\nLine 2;160,5"));
  expect_same(with("machines", "machine\tcapacity\rLine 1\t1200\rLine 2\t160.5\r"));
  expect_same(
      with("machines", "\xEF\xBB\xBFsep=;\nmachine;capacity;\nLine 1;1200;\nLine 2;160.5;\n;;"));
}

TEST(TableForms, NumbersAsTheyAreShown) {
  expect_same(with("machines", "machine,capacity\nLine 1,\"1,200\"\nLine 2,160.5"));
  expect_same(with("machines", "machine;capacity\nLine 1;1.200\nLine 2;160,50"));
  expect_same(with("machines", "machine;capacity\n Line\u00A01\u00A0; 1\u00A0200 \nLine 2;160,5"));
  expect_same(with("items", "item;holding_cost;backlog_cost\nCola;R$ 1,50;25 BRL\nLemon;$2;never"));
  expect_same(with("demand", "item,Jan,Feb,Mar\nCola,1290,130,-\nLemon,40.25,,55\n"));
}

TEST(TableForms, AClueFromTheSameTableOrTheSameKindOfFileSettlesANumber) {
  expect_same(with("demand", "item;Jan;Feb;Mar\nCola;1.290;130,0;0\nLemon;40,25;0;55\n"));
  expect_same(Files{{"machines.csv", "machine;capacity\nLine 1;1200\nLine 2;160,5"},
                    {"demand.csv", "item;Jan;Feb;Mar\nCola;1290;130;\nLemon;40,250;0;55\n"}});
  expect_same(Files{{"demand.csv", "item;Jan;Feb;Mar\nCola;1.290;130;\nLemon;40,250;0;55\n"},
                    {"settings.csv", "decimal mark;comma"}});
}

TEST(TableForms, HeadingsInAnyCaseOrderOrSpacing) {
  expect_same(with("items", "Backlog Cost ($),HOLDING-COST , Item\n25,1.5,Cola\n,2,Lemon"));
  expect_same(with("machines", "Line,Capacity [h]\nLine 1,1200\nLine 2,160.5"));
  expect_same(with("demand", ",Jan,Feb,Mar\nCola,1290,130,0\nLemon,40.25,0,55\n"));
}

TEST(TableForms, FileNamesAsSpreadsheetsExportThem) {
  for (const char* name : {" Machines .CSV", "2. machines.txt", "Plant 7 - machines.csv"}) {
    expect_same(Files{{"machines.csv", ""}, {name, "machine,capacity\nLine 1,1200\nLine 2,160.5"}});
  }
}

TEST(TableForms, TitlesAndEmptyRows) {
  expect_same(with("machines",
                   "Machines\nSaved by:,planning,on,Monday\n\n"
                   "machine,capacity\n\nLine 1,1200\n , \nLine 2,160.5\n\n"));
  expect_same(
      with("demand", "Items,in cases\n,,\nitem,Jan,Feb,Mar\nCola,1290,130,0\nLemon,40.25,0,55"));
}

TEST(TableForms, TotalsAreLeftOut) {
  const std::string rows = "Cola,1290,130,0,1420\nLemon,40.25,0,55,95.25\n";
  for (const char* label : {"Total", "GRAND TOTAL", "Total geral", "Sum:", ""}) {
    expect_same(
        with("demand", "item,Jan,Feb,Mar,Total\n" + rows + label + ",1330.25,130,55,1515.25"),
        "row 4: this row is a total");
  }
  expect_same(with("demand", "item,Jan,Feb,Mar,Q1\n" + rows),
              "cell E1: the column \"Q1\" is a total");
  expect_same(with("machines", "machine,capacity\nLine 1,1200\nLine 2,160.5\nTotal,1360.5"),
              "total");
  expect_same(with("demand",
                   "item,period,quantity\nCola,Jan,1290\nCola,Feb,130\nCola Total,,1420\n"
                   "Lemon,Jan,40.25\nLemon,Mar,55\nLemon,Total,95.25\n"),
              "total");
}

TEST(TableForms, AnItemMayBeCalledTotal) {
  const Instance plant = Folder({{"items.csv", "item\nTotal\nTotal Care\n"},
                                 {"links.csv", "item,machine\nTotal,Line 1\n"},
                                 {"demand.csv", "item,1\nTotal,5\nTotal Care,6\nSum,11"}})
                             .read();
  EXPECT_THAT(plant.items, ElementsAre(Item{"Total", 5}, Item{"Total Care", 6}));
}

TEST(TableForms, ExtraColumnsSheetsAndRemarksGetAWarning) {
  expect_same(with("machines", "machine,site,capacity\nLine 1,North,1200\nLine 2,,160.5"),
              "machines.csv, cell B1: the column \"site\"");
  expect_same(with("demand",
                   "Price,item,Note,Jan,Feb,Mar,Weight\n3,Cola,new,1290,130,0,1\n"
                   "4,Lemon,,40.25,0,55,2\n"),
              "\"Weight\" is not one of the periods");
  expect_same(with("items", "item,holding_cost,backlog_cost\n,$,-\nCola,1.5,25\nLemon,2,\n```"),
              "remark");
  expect_same(with("notes", "anything"), "notes.csv: this is not one of flexlot's tables");
  expect_same(
      with("machines", "machine,capacity\n,hours\nLine 1,1200\nLine 2,160.5\n\nSource: ERP"),
      "row 6: this row is a remark");
  expect_same(with("machines", "machine,capacity\nLine 1,1200\nmachine,capacity\nLine 2,160.5"),
              "repeats the headings");
}

TEST(TableForms, YesAndNo) {
  const std::vector<std::pair<std::string, std::string>> pairs = {
      {"YES", "No"},  {"TRUE", "false"}, {"1", "0"},  {"x", ""},
      {"Sim", "NÃO"}, {"y", "nao"},      {"1.0", "-"}};
  for (const auto& pair : pairs) {
    expect_same(with("links", "item,machine,installed\nCola,Line 1," + pair.first +
                                  "\nLemon,Line 2," + pair.second));
  }
}

TEST(TableForms, NamesMatchDespiteCaseSpacesAccentsStoredApartAndLeadingZeros) {
  expect_same(with("links", "item,machine,installed\ncola ,LINE  1,yes\nＬｅｍｏｎ,line 2,no\n"));
  const Instance plant = Folder({{"items.csv", "item\n007\n0012\n12\nLima\u0303o"},
                                 {"links.csv", "item,machine\n7,Line 1\n"},
                                 {"demand.csv", "item,1\n7.0,1\n0012,2\n12,3\nLimão,4"}})
                             .read();
  EXPECT_THAT(plant.items,
              ElementsAre(Item{"007", 1}, Item{"0012", 2}, Item{"12", 3}, Item{"Limão", 4}));
}

TEST(TableForms, LongDemandAddsUpAndMayBeSparse) {
  expect_same(with("demand",
                   "Qty,SKU,Month\n55,Lemon,Mar\n1000,Cola,Jan\n130,Cola,Feb\n"
                   "290,Cola,January\n40.25,Lemon,jan\n,Lemon,Feb"));
}

TEST(TableForms, Windows1252EndingInItsOnlyAccent) {
  expect_same(with("items", "item,backlog_cost,holding_cost\nCola,25,1.5\nLemon,,2\x80"));
}

}  // namespace
}  // namespace flexlot::test
