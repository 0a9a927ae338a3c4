#include "io/passed_periods.hpp"

#include "support/testing.hpp"

namespace flexlot::test {
namespace {

using PeriodLabels = std::vector<std::string>;

// Of one item's lots, in this order.
std::set<std::string> passed_among(const PeriodLabels& lots, const PeriodLabels& periods,
                                   const PeriodLabels& horizon = {}) {
  PlanLabels labels{horizon};
  for (const std::string& label : lots) labels.lots.emplace_back("Jam", label);
  return passed_periods(labels, {.periods = periods});
}

TEST(PassedPeriods, AreThoseBeforeTheFirstInTime) {
  EXPECT_THAT(passed_among({"W23", "W9", "W22", "W26", "W2e"}, {"W23", "W24", "W25"}),
              ElementsAre("W22", "W9"));
  EXPECT_THAT(passed_among({"1", "2", "5"}, {"2", "3", "4"}), ElementsAre("1"));
  EXPECT_THAT(passed_among({"Dec", "Jan", "Apr"}, {"Jan", "Feb", "Mar"}), ElementsAre("Dec"));
  EXPECT_THAT(passed_among({"W51", "W52", "W03"}, {"W52", "W01", "W02"}), ElementsAre("W51"));
  EXPECT_THAT(passed_among({"2026-W53", "2027-W09"}, {"2027-W01", "2027-W02"}),
              ElementsAre("2026-W53"));
  EXPECT_THAT(
      passed_among({"28/12/2026", "04/01/2027", "18/01/2027"}, {"2027-01-04", "2027-01-11"}),
      ElementsAre("28/12/2026"));
}

TEST(PassedPeriods, AmongFreeLabelsComeBeforeAnyThatRemain) {
  const PeriodLabels seasons = {"Summer", "Autumn", "Winter"};
  EXPECT_THAT(passed_among({"Spring", "Summer", "Harvest"}, seasons), ElementsAre("Spring"));
  EXPECT_THAT(passed_among({"Sumer", "Autumn"}, seasons), IsEmpty());
  EXPECT_THAT(passed_among({"Spring"}, seasons), IsEmpty());
}

TEST(PassedPeriods, FollowFromThePlansOwnHorizonIfItHasOne) {
  EXPECT_THAT(passed_among({"Q1", "Q2"}, {"Q2", "Q3", "Q4", "Q1"}, {"Q1", "Q2", "Q3", "Q4"}),
              ElementsAre("Q1"));
  EXPECT_THAT(passed_among({"W2", "W22"}, {"W23", "W24"}, {"W22", "W23"}), ElementsAre("W22"));
}

}  // namespace
}  // namespace flexlot::test
