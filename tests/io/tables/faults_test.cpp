#include "support/books.hpp"

namespace flexlot::test {
namespace {

TEST(TableFaults, AreAllReportedInOneRun) {
  Folder folder({{"items.csv", "item,holding_cost\nCola,-1\nLemon,#REF!\nCola,2\n"},
                 {"machines.csv", "machine,capacity\nLine 1,8 x\nLine 2,\n"},
                 {"links.csv", "item,machine,installed,unit_time\nKola,Line 1,maybe,0\nCola,,,\n"},
                 {"demand.csv", "item,period,quantity\nCola,Jan,1e13\nLemon,,5\n"},
                 {"capacity.csv", "machine,period,capacity\nLine 1,Mayday,0\n"},
                 {"settings.csv", "key,value\nbudget,plenty\n"}});
  EXPECT_THAT(folder.faults(),
              testing::UnorderedElementsAre(
                  HasSubstr("items.csv, cell B2 (holding_cost): -1 is negative"),
                  HasSubstr("items.csv, cell B3 (holding_cost): the formula gives the error"),
                  HasSubstr("items.csv, cell A4 (item): row 2 has the item \"Cola\" too"),
                  HasSubstr("machines.csv, cell B2 (capacity): \"8 x\" is not a number"),
                  HasSubstr("machines.csv, cell B3 (capacity): \"Line 2\" has no capacity"),
                  HasSubstr("links.csv, cell A2 (item): there is no item \"Kola\". Did you mean"),
                  HasSubstr("links.csv, cell C2 (installed): found \"maybe\""),
                  HasSubstr("links.csv, cell D2 (unit_time): 0 is not allowed"),
                  HasSubstr("links.csv, cell B3 (machine): the machine is blank"),
                  HasSubstr("demand.csv, cell C2 (quantity): 10000000000000 is past the limit"),
                  HasSubstr("demand.csv, cell B3 (period): the period is blank"),
                  HasSubstr("capacity.csv, cell B2 (period): there is no period \"Mayday\""),
                  HasSubstr("settings.csv, cell B2 (value): \"plenty\" is not a number")));
}

TEST(TableFaults, ANumberWithTwoMeaningsAndNoClueIsRefused) {
  const auto faults = [](const std::string& first, const std::string& second) {
    return with("machines", "machine;capacity\nLine 1;" + first + "\nLine 2;" + second).faults();
  };
  EXPECT_THAT(faults("1,234", "5"), only("cell B2", "could be 1234 or 1.234"));
  EXPECT_THAT(faults("1.234", "5"), only("cell B2", "decimal_mark"));
  // Clues that disagree are no clue.
  EXPECT_THAT(with("demand", "item;1\nCola;1,234\nLemon;0.5\nTotal;0,5").faults(), IsEmpty());
  EXPECT_THAT(with("demand", "item;1;2\nCola;1,234;0.5\nLemon;;0,5").faults(),
              only("B2", "ambiguous"));
}

TEST(TableFaults, ASlipNeverBecomesADefault) {
  for (const char* heading : {"holding_cots", "holding cost last time"}) {
    EXPECT_THAT(with("items", std::string("item,") + heading + "\nCola,1\nLemon,2").faults(),
                only("items.csv, cell B1", "Did you mean \"holding_cost\"?"));
  }
  EXPECT_THAT(with("capacty", "machine,Jan\nLine 1,0").faults(),
              only("capacty.csv", "\"capacity\""));
  EXPECT_THAT(with("settings", "key,value\nbugdet,5").faults(), only("cell A2", "\"budget\"?"));
  EXPECT_THAT(with("items", "item,backlog_cost\nCola,-\nLemon,1").faults(),
              only("cell B2", "dash"));
}

TEST(TableFaults, AnUnquotedDecimalCommaIsNoticed) {
  EXPECT_THAT(with("machines", "machine,capacity\nLine 1,160,5\nLine 2,1").faults(),
              only("machines.csv, cell C2", "more fields"));
}

TEST(TableFaults, NothingIsSaidTwice) {
  EXPECT_THAT(with("links", "item,machine\nCola,Line 1\ncola,Line 1").faults(),
              only("A3", "row 2"));
  EXPECT_THAT(with("demand", "item,Jan\nCola,1\nCola,2").faults(), only("A3", "row 2"));
  EXPECT_THAT(with("capacity", "machine,Jan\nLine 1,1\nLine 1,2").faults(), only("A3", "row 2"));
  EXPECT_THAT(with("settings", "budget,1\nBudget,2").faults(), only("A2", "row 1"));
  EXPECT_THAT(with("machines", "machine,capacity,Capacity\nLine 1,1,2\nLine 2,1,2").faults(),
              only("cell C1", "column B"));
  EXPECT_THAT(with("Items", "item\nCola\nLemon").faults(), only("Items.csv", "items.csv"));
}

TEST(TableFaults, AMissingTableOrColumnCausesNoFurtherFaults) {
  EXPECT_THAT(with("items", "").faults(), only("no file items.csv", "template"));
  EXPECT_THAT(with("demand", "").faults(), only("no file demand.csv", "template"));
  EXPECT_THAT(with("items", "Cola,1\nLemon,2").faults(), only("items.csv", "headed \"item\""));
  EXPECT_THAT(with("items", "item,holding_cost").faults(), only("items.csv", "no item"));
  EXPECT_THAT(with("demand", "item,period,amt\nCola,Jan,1").faults(),
              only("row 1", "\"quantity\""));
  EXPECT_THAT(with("demand", "item,period,quantity").faults(), only("demand.csv", "no period"));
}

TEST(TableFaults, ARowOfNumbersWithoutANameIsNoTotalUnlessItAddsUp) {
  EXPECT_THAT(with("demand", "item,Jan\nCola,1\nLemon,2\n,4").faults(), only("cell A4", "blank"));
}

TEST(TableFaults, ANumberThatFitsTwoCodesIsRefused) {
  Folder folder({{"items.csv", "item\n07\n007"},
                 {"links.csv", "item,machine"},
                 {"demand.csv", "item,Jan\n7,1"}});
  EXPECT_THAT(folder.faults(), only("cell A2", "more than one item"));
}

TEST(TableFaults, AreCutShortWhenThereAreHundreds) {
  std::string demand = "item,period,quantity\n";
  for (int k = 0; k < 500; ++k) demand += "Cola,Jan,some\n";
  const std::vector<std::string> faults = with("demand", demand).faults();
  ASSERT_EQ(faults.size(), 201);
  EXPECT_THAT(faults.back(), HasSubstr("more faults"));
}

}  // namespace
}  // namespace flexlot::test
