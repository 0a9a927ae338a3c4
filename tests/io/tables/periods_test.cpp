#include <numeric>

#include "model/random.hpp"
#include "support/books.hpp"

namespace flexlot::test {
namespace {

using Labels = std::vector<std::string>;

// Cola's demand in each period is its index in `labels`, and the rows stand in `order`.
Folder long_demand(const Labels& labels, const std::vector<int>& order) {
  std::string text = "item;period;quantity\n";
  for (const int t : order) text += "Cola;" + labels[t] + ";" + std::to_string(t) + "\n";
  return with("demand", text);
}

std::vector<int> counting(std::size_t count) {
  std::vector<int> indexes(count);
  std::iota(indexes.begin(), indexes.end(), 0);
  return indexes;
}

void expect_in_order(Folder folder, const Labels& labels) {
  ASSERT_THAT(folder.faults(), IsEmpty()) << labels.front();
  const Instance plant = folder.read();
  ASSERT_EQ(plant.periods.size(), labels.size()) << labels.front();
  for (int t = 0; t < plant.period_count(); ++t)
    EXPECT_EQ(plant.items[0].demand[t], t) << labels[t];
}

TEST(TablePeriods, AnyShuffleOfTheRowsComesOutInOrderOfTime) {
  const std::vector<Labels> horizons = {{"1", "2", "9", "10", "11"},
                                        {"P1", "P2", "P10"},
                                        {"Jan", "February", "mar", "Abr", "Mai"},
                                        {"Nov 2026", "Dec 2026", "Jan 2027", "Feb 2027"},
                                        {"Nov-26", "Dec-26", "Jan-27", "Feb-27"},
                                        {"11/26", "12/26", "01/27", "02/27"},
                                        {"2026-12", "2027-01", "2027-02"},
                                        {"2027-52", "2028-01", "2028-02"},
                                        {"Week 9", "Week 10", "Week 11"},
                                        {"2026-W53", "2027-W01", "2027-W02"},
                                        {"Q4 2026", "Q1 2027", "Q2 2027"},
                                        {"28/12/2026", "04/01/2027", "11/01/2027", "18/01/2027"},
                                        {"12/28/2026", "1/4/2027", "1/11/2027", "1/18/2027"},
                                        {"25.01.2027", "01.02.2027", "08.02.2027"},
                                        {"2027-01-04 06:00", "2027-01-04 15:00", "2027-01-05"}};
  Random random(1);
  for (const Labels& labels : horizons) {
    std::vector<int> order = counting(labels.size());
    for (int shuffle = 0; shuffle < 8; ++shuffle) {
      expect_in_order(long_demand(labels, order), labels);
      for (int& index : order)
        std::swap(index, order[random.below(static_cast<int>(order.size()))]);
    }
  }
}

TEST(TablePeriods, WithoutYearsOrAnOrderOfRowsTheyBeginAfterTheWidestGap) {
  const std::vector<Labels> horizons = {
      {"Nov", "Dec", "Jan", "Feb"},
      {"W52", "W53", "W1", "W2"},
      {"Dec 21", "Dec 28", "Jan 4", "Jan 11"},
      {"21/12", "28/12", "04/01", "11/01"},
  };
  for (const Labels& labels : horizons) expect_in_order(long_demand(labels, {2, 0, 3, 1}), labels);
}

TEST(TablePeriods, TheRowsSayWhereAYearBeginsAndHowFreeLabelsFollow) {
  const std::vector<Labels> horizons = {
      {"Jul", "Aug", "Sep", "Oct", "Nov", "Dec", "Jan", "Feb", "Mar", "Apr", "May", "Jun"},
      {"51", "52", "1", "2"},
      {"Spring", "Summer", "Autumn"},
      {"W1", "W2", "Feb", "Mar"}};
  for (const Labels& labels : horizons) {
    expect_in_order(long_demand(labels, counting(labels.size())), labels);
    std::string headings = "item";
    std::string row = "\nCola";
    for (const int t : counting(labels.size())) {
      headings += "," + labels[t];
      row += "," + std::to_string(t);
    }
    expect_in_order(with("demand", headings + row), labels);
  }
  Folder sparse =
      with("demand", "item,period,quantity\nLemon,Summer,1\nCola,Spring,0\nCola,Summer,1");
  EXPECT_THAT(sparse.read().periods, ElementsAre("Spring", "Summer"));
}

TEST(TablePeriods, ColumnsOutOfOrderAreSortedWithAWarning) {
  Folder folder = with("demand", "item,Apr,Feb,Jan,Mar\nCola,3,1,0,2");
  EXPECT_THAT(folder.read().periods, ElementsAre("Jan", "Feb", "Mar", "Apr"));
  EXPECT_THAT(folder.warnings, only("demand.csv", "from \"Jan\" to \"Apr\""));
}

TEST(TablePeriods, WholeDatesGetOneSpelling) {
  EXPECT_THAT(with("demand", "item,25/01/2027,1 Feb 2027\nCola,1,2").read().periods,
              ElementsAre("2027-01-25", "2027-02-01"));
}

TEST(TablePeriods, ASkippedWeekIsPlanned) {
  EXPECT_THAT(long_demand({"W1", "W2", "W4"}, counting(3)).read().periods,
              ElementsAre("W1", "W2", "W3", "W4"));
}

TEST(TablePeriods, OtherTablesMaySpellThemOtherwise) {
  const Instance plant =
      Folder({{"demand.csv", "item,Jan 2027,Feb 2027,Mar 2027\nCola,1,2,3"},
              {"capacity.csv", "machine,period,capacity\nLine 1,01/02/2027,0\nLine 2,march,7"}})
          .read();
  EXPECT_EQ(plant.machines[0].capacity, PerPeriod({1200, 0, 1200}));
  EXPECT_EQ(plant.machines[1].capacity, PerPeriod({160.5, 160.5, 7}));
}

TEST(TablePeriods, AmbiguousDatesAreRefused) {
  EXPECT_THAT(with("demand", "item,03/04,04/04\nCola,1,2").faults(),
              only("demand.csv, cell B1", "\"03/04\" is ambiguous"));
  EXPECT_THAT(long_demand({"01/01/2027", "01/02/2027"}, counting(2)).faults(),
              only("cell B3", "year-month-day"));
  EXPECT_THAT(Folder({{"demand.csv", "item,2027-01-02,2027-02-01\nCola,1,2"},
                      {"capacity.csv", "machine,01/02/2027\nLine 1,0"}})
                  .faults(),
              only("capacity.csv, cell B1", "ambiguous"));
}

TEST(TablePeriods, NoDemandIsLostToASlipOrToAMissingYear) {
  EXPECT_THAT(with("demand", "item,Jan,Fbe,Mar\nCola,1,2,3").faults(), only("cell C1", "\"Fbe\""));
  EXPECT_THAT(with("demand", "item,Jan, ,Mar\nCola,1,2,3").faults(), only("cell C1", "among"));
  EXPECT_THAT(with("demand", "item,Jan,,Mar\nCola,1,2,3").faults(), only("cell C2", "no heading"));
  EXPECT_THAT(with("demand", "item,Dec,Jan,Dec\nCola,1,2,3").faults(),
              only("cell D1", "add the year"));
  EXPECT_THAT(with("demand", "item,year,period,qty\nCola,2026,1,5\nCola,2027,1,6").faults(),
              only("cell B3", "several years"));
}

}  // namespace
}  // namespace flexlot::test
