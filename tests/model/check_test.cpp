#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

std::vector<Rule> broken_rules(const Instance& plant, const std::vector<Lot>& lots) {
  std::vector<Rule> rules;
  for (const Fault& fault : check(plant, lots).faults) rules.push_back(fault.rule);
  return rules;
}

TEST(Check, CostsEachPartOfTheSmallExample) {
  const Verdict verdict = check(small_plant(), small_optimum());
  EXPECT_TRUE(verdict.is_valid());
  EXPECT_EQ(verdict.costs.setup, 920);
  EXPECT_EQ(verdict.costs.production, 1502);
  EXPECT_EQ(verdict.costs.holding, 241);
  EXPECT_EQ(verdict.costs.backlog, 0);
  EXPECT_THAT(verdict.new_links, ElementsAre(3));
  EXPECT_EQ(verdict.spent, 25);
  EXPECT_THAT(verdict.load[0], ElementsAre(112, 120, 0, 120));
  EXPECT_THAT(verdict.position[0], ElementsAre(32, 124, 10, 0));
}

TEST(Check, ChargesBacklogInTheLastPeriodToo) {
  std::vector<Lot> lots = small_optimum();
  lots[6].quantity -= 5;  // Lemon is then 5 short in March and in April, at 12 each.
  EXPECT_EQ(check(small_plant(), lots).costs.backlog, 120);
}

TEST(Check, FindsEachBrokenRuleAndNoOther) {
  const auto with = [](Lot extra) {
    std::vector<Lot> lots = small_optimum();
    lots.push_back(extra);
    return lots;
  };
  Instance plant = small_plant();
  EXPECT_THAT(broken_rules(plant, with({2, 0, 0, 1})), ElementsAre(Rule::kLink));
  EXPECT_THAT(broken_rules(plant, with({1, 1, 3, 1})), ElementsAre(Rule::kOverproduction));
  for (const Lot& lot : {Lot{0, 0, 0, 0}, Lot{0, 0, 0, NAN}, Lot{3, 0, 0, 1}, Lot{0, 0, -1, 1}}) {
    EXPECT_THAT(broken_rules(plant, with(lot)), ElementsAre(Rule::kLot));
  }

  std::vector<Lot> lots = small_optimum();
  lots[8].quantity = 99;
  EXPECT_THAT(broken_rules(plant, lots), ElementsAre(Rule::kNeverLate));
  lots = small_optimum();
  lots[0].period = 2;  // Line 1 stands still in March.
  EXPECT_THAT(broken_rules(plant, lots), ElementsAre(Rule::kCapacity));
  plant.budget = 24.9;
  EXPECT_THAT(broken_rules(plant, small_optimum()), ElementsAre(Rule::kBudget));
}

TEST(Check, ForgivesRoundingButNotASmallUnit) {
  std::vector<Lot> lots = small_optimum();
  lots[0].quantity -= 1e-5;
  lots[1].quantity += 1e-5;
  EXPECT_THAT(broken_rules(small_plant(), lots), IsEmpty());

  lots[0].quantity -= 1;
  lots[1].quantity += 1;
  EXPECT_THAT(broken_rules(in_other_units(small_plant(), 1, 1e-9, 1), lots),
              ElementsAre(Rule::kCapacity));
}

TEST(Check, AgreesWithBruteForceOnItsOptima) {
  for (int seed = 0; seed < 60; ++seed) {
    const Instance plant = tiny_whole_plant(seed);
    if (const auto optimum = brute_force(plant)) {
      EXPECT_EQ(checked_cost(plant, optimum->lots), optimum->cost) << "seed " << seed;
    }
  }
}

}  // namespace
}  // namespace flexlot::test
