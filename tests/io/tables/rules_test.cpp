// Rows that speak for many pairs, or for one period.
#include "support/books.hpp"

namespace flexlot::test {
namespace {

TEST(TableRules, TheMoreSpecificRowWinsWhereverItStands) {
  Folder folder = with("links",
                       "item,machine,installed,cost,setup_time\n"
                       "Cola,Line 1,yes,,\n"
                       "Cola,*,,7,\n"
                       "all,Line 2,,5,2\n"
                       "*,*,no,3,1\n");
  EXPECT_THAT(folder.read().links,
              ElementsAre(Link{0, 0, true, 7, 1, 0, 1}, Link{0, 1, false, 7, 1, 0, 2},
                          Link{1, 1, false, 5, 1, 0, 2}, Link{1, 0, false, 3, 1, 0, 1}));
}

TEST(TableRules, AGroupStandsForItsMachinesAndNeverBarsAPair) {
  Folder folder({{"machines.csv", "machine,capacity,group\nA,1,new\nB,1,old\nC,1,New\n"},
                 {"links.csv",
                  "item,machine,installed\n*,old,never\nCola,*,\nLemon,new,\n"
                  "Lemon,C,never\nLemon,B,yes\n"}});
  EXPECT_THAT(folder.read().links,
              ElementsAre(Link{0, 0}, Link{0, 2}, Link{1, 0}, Link{1, 1, true}));
}

TEST(TableRules, ARowWithAPeriodChangesOnlyWhatItGives) {
  const Instance plant =
      Folder({{"items.csv",
               "item,holding_cost,backlog_cost,initial_stock,period\n"
               "Cola,,40,9,Mar\nCola,1,25,9,\nLemon,2,,,\nLemon,3,,,jan\n"},
              {"machines.csv", "machine,capacity,period\nLine 1,10,\nLine 1,5,Jan\nLine 2,,\n"},
              {"capacity.csv", "machine,Jan,Feb,Mar\nLine 1,,0,\nLine 2,1,2,3\n"},
              {"links.csv", "item,machine,unit_cost,period\n*,*,3,Feb\nCola,Line 1,2,\n"}})
          .read();
  EXPECT_EQ(plant.items[0], (Item{"Cola", {1290, 130, 0}, 1, PerPeriod{25, 25, 40}, 9}));
  EXPECT_EQ(plant.items[1].holding_cost, PerPeriod({3, 2, 2}));
  EXPECT_THAT(plant.machines,
              ElementsAre(Machine{"Line 1", {5, 0, 10}}, Machine{"Line 2", {1, 2, 3}}));
  EXPECT_THAT(plant.links, ElementsAre(Link{0, 0, false, 1, 1, {2, 3, 2}}));
}

TEST(TableRules, WhatCannotDifferByPeriodIsRefused) {
  const std::string items = "item,backlog_cost,initial_stock,period\nCola,1,,\nLemon,,,\n";
  EXPECT_THAT(with("items", items + "Cola,,5,Feb").faults(), only("cell C4", "cannot differ"));
  EXPECT_THAT(with("items", items + "Lemon,5,,Feb").faults(), only("cell B4", "never be late"));
  EXPECT_THAT(with("items", items + "Tonic,5,,Feb").faults(),
              only("cell A4", "no row for the others"));
  const std::string links = "item,machine,installed,cost,period\nCola,Line 1,no,4,\n";
  EXPECT_THAT(with("links", links + "Cola,Line 1,yes,4,Feb").faults(),
              only("cell C3", "cannot differ"));
  EXPECT_THAT(with("links", links + "Cola,Line 1,no,5,Feb").faults(),
              only("cell D3", "cannot differ"));
  EXPECT_THAT(with("links", links + "Cola,Line 2,,,Feb").faults(),
              only("cell A3", "pair has no row"));
}

TEST(TableRules, OneRowCannotPassTheLimitOnLinkPeriods) {
  std::string items = "item\n";
  std::string machines = "machine,capacity\n";
  std::string headings = "item";
  for (int k = 1; k <= 300; ++k) {
    const std::string number = std::to_string(k);
    items += number + "\n";
    machines += number + ",1\n";
    headings += "," + number;
  }
  Folder folder({{"items.csv", items},
                 {"machines.csv", machines},
                 {"demand.csv", headings},
                 {"links.csv", "item,machine\n*,*"}});
  EXPECT_THAT(folder.faults(), only("links.csv", "90,000 links over 300 periods"));
}

}  // namespace
}  // namespace flexlot::test
