// The timetable, the checker and validation on machines that keep their setup.
#include <functional>

#include "flexlot/timetable.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

using testing::Field;

constexpr int kWhite = 0;
constexpr int kCream = 1;
constexpr int kBlack = 2;

// The mixer keeps its setup, and the tub does not.
Instance paint_shop() {
  Instance plant{
      .periods = {"1", "2", "3"},
      .items = {{"White", 50, 0, 0}, {"Cream", 50, 0, 0}, {"Black", 50, 0, 0}},
      .machines = {{.name = "Mixer", .capacity = 40, .keeps_setup = true, .initial_setup = kWhite},
                   {"Tub", 40}},
      .changeovers = {
          {"Light", "Black", 2, 200}, {"Black", "Light", 8, 800}, {"Light", "Light", 1, 100}}};
  plant.items[kWhite].family = plant.items[kCream].family = "Light";
  for (int j = 0; j < 2; ++j) {
    for (int i = 0; i < 3; ++i) plant.links.push_back({i, j, true, 1, 2, 0, 3, 10});
  }
  return plant;
}

double setup_cost_of(const Instance& plant, const std::vector<Lot>& lots) {
  checked_cost(plant, lots);
  return check(plant, lots).costs.setup;
}

std::vector<Rule> rules_broken_by(const Instance& plant, const std::vector<Lot>& lots) {
  std::vector<Rule> rules;
  for (const Fault& fault : check(plant, lots).faults) rules.push_back(fault.rule);
  return rules;
}

auto runs(int item, int sequence, bool needs_setup, double start, double end) {
  return AllOf(Field(&TimedLot::lot, Field(&Lot::item, item)), Field(&TimedLot::sequence, sequence),
               Field(&TimedLot::needs_setup, needs_setup), Field(&TimedLot::start, start),
               Field(&TimedLot::end, end));
}

TEST(Timetable, KeepsTheOrderWithinAPeriodAndTheSetupThroughIdleOnes) {
  const std::vector<Lot> lots = {{kBlack, 1, 0, 1}, {kCream, 0, 2, 1}, {kWhite, 0, 0, 5},
                                 {kBlack, 0, 0, 1}, {kBlack, 1, 1, 1}, {kCream, 0, 0, 0}};
  const std::vector<TimedLot> table = timetable(paint_shop(), lots);
  ASSERT_THAT(table, ElementsAre(runs(kWhite, 1, false, 0, 10), runs(kBlack, 2, true, 10, 17),
                                 runs(kCream, 3, true, 17, 28), runs(kCream, 1, false, 0, 2),
                                 runs(kBlack, 1, true, 0, 5), runs(kBlack, 1, true, 0, 5)));
  EXPECT_EQ(table[2].previous_item, kBlack);
  EXPECT_EQ(table[2].changeover_cost, 800);
  EXPECT_EQ(table[1].production_start(), 15);
  EXPECT_EQ(table[5].previous_item, std::nullopt);
}

TEST(Timetable, LeavesOutImpossibleLots) {
  const std::vector<Lot> lots = {{kBlack, 1, 0, 0}, {7, 0, 0, 1}, {kBlack, 0, 0, -1}};
  EXPECT_THAT(timetable(paint_shop(), lots), IsEmpty());
}

TEST(LastingSetups, PayTheChangeoverThatApplies) {
  Instance plant = paint_shop();
  EXPECT_EQ(setup_cost_of(plant, {{kWhite, 0, 0, 1}, {kWhite, 0, 2, 1}}), 0);
  EXPECT_EQ(setup_cost_of(plant, {{kCream, 0, 0, 1}}), 110);
  EXPECT_EQ(setup_cost_of(plant, {{kBlack, 0, 0, 1}, {kCream, 0, 0, 1}}), 1020);
  EXPECT_EQ(setup_cost_of(plant, {{kCream, 0, 0, 1}, {kBlack, 0, 0, 1}}), 320);
  EXPECT_EQ(setup_cost_of(plant, {{kBlack, 1, 0, 1}, {kCream, 1, 0, 1}}), 20);

  plant.changeovers.push_back({"Light", "Black", 0, 0, 0});
  EXPECT_EQ(setup_cost_of(plant, {{kBlack, 0, 0, 1}}), 10);
  plant.machines[0].initial_setup.reset();
  EXPECT_EQ(setup_cost_of(plant, {{kCream, 0, 1, 1}}), 10);
}

TEST(LastingSetups, AllowAReturnToTheCarriedItemButNoSecondSetup) {
  std::vector<Lot> lots = {{kWhite, 0, 0, 1}, {kCream, 0, 0, 1}, {kWhite, 0, 0, 1}};
  EXPECT_THAT(rules_broken_by(paint_shop(), lots), IsEmpty());
  lots.push_back({kCream, 0, 0, 1});
  EXPECT_THAT(rules_broken_by(paint_shop(), lots), ElementsAre(Rule::kOneSetup));
}

TEST(LastingSetups, TakeTheirTimeInThePeriodOfTheirLot) {
  EXPECT_THAT(rules_broken_by(paint_shop(), {{kBlack, 0, 1, 20}}), ElementsAre(Rule::kCapacity));
  EXPECT_THAT(rules_broken_by(paint_shop(), {{kBlack, 0, 0, 0}, {kBlack, 0, 1, 20}}), IsEmpty());
  EXPECT_THAT(rules_broken_by(paint_shop(), {{kBlack, 1, 0, 0}}), ElementsAre(Rule::kLot));
}

TEST(LastingSetups, BindOnlyTheFirstLotToTheMinimumAndEachToTheMultiple) {
  Instance plant = paint_shop();
  plant.links[kBlack].min_lot = 6;
  plant.links[kBlack].lot_multiple = 2;
  EXPECT_THAT(rules_broken_by(plant, {{kBlack, 0, 0, 6}, {kBlack, 0, 1, 2}}), IsEmpty());
  EXPECT_THAT(rules_broken_by(plant, {{kBlack, 0, 0, 0}, {kBlack, 0, 1, 6}}),
              ElementsAre(Rule::kMinLot));
  EXPECT_THAT(rules_broken_by(plant, {{kBlack, 0, 0, 6}, {kBlack, 0, 1, 3}}),
              ElementsAre(Rule::kLotMultiple));
}

TEST(LastingSetups, BuyTheirLinkEvenWithNoQuantityOrNoSetup) {
  Instance plant = paint_shop();
  plant.links[kWhite].installed = plant.links[kBlack].installed = false;
  EXPECT_THAT(rules_broken_by(plant, {{kCream, 0, 0, 1}}), IsEmpty());
  EXPECT_THAT(rules_broken_by(plant, {{kWhite, 0, 0, 1}}), ElementsAre(Rule::kBudget));
  EXPECT_THAT(rules_broken_by(plant, {{kBlack, 0, 0, 0}}), ElementsAre(Rule::kBudget));
}

TEST(LastingSetups, CanBeFirmAndAreNotFreeInAFrozenPeriod) {
  Instance plant = paint_shop();
  plant.firm_lots = {{kBlack, 0, 0, 0}};
  plant.frozen_periods = 1;
  validate(plant);
  EXPECT_THAT(rules_broken_by(plant, plant.firm_lots), IsEmpty());
  EXPECT_THAT(rules_broken_by(plant, {}), ElementsAre(Rule::kFirmLot));
  EXPECT_THAT(rules_broken_by(plant, {{kCream, 0, 0, 0}, {kBlack, 0, 0, 0}}),
              ElementsAre(Rule::kFrozen));
}

TEST(LastingSetups, AreValidated) {
  const auto refused = [](const std::function<void(Instance&)>& edit) {
    Instance plant = paint_shop();
    edit(plant);
    return refusal([&] { validate(plant); });
  };
  EXPECT_THAT(refused([](Instance& p) { p.changeovers[1].to = "Ligth"; }),
              AllOf(HasSubstr("changeovers[1]"), HasSubstr(R"(Did you mean "Light"?)")));
  EXPECT_THAT(refused([](Instance& p) { p.changeovers[0].from = "Cream"; }),
              HasSubstr(R"(an item of the family "Light")"));
  EXPECT_THAT(refused([](Instance& p) { p.changeovers[2].time = -1; }),
              HasSubstr("changeovers[2], time"));
  EXPECT_THAT(refused([](Instance& p) { p.changeovers[2].cost = NAN; }),
              HasSubstr("changeovers[2], cost"));
  EXPECT_THAT(refused([](Instance& p) { p.changeovers[0].machine = 2; }),
              HasSubstr("no machine 2"));
  EXPECT_THAT(refused([](Instance& p) {
                p.changeovers.push_back({"Black", "Light"});
              }),
              HasSubstr("changeovers[1] is for the same pair"));
  EXPECT_THAT(refused([](Instance& p) { p.machines[0].initial_setup = 3; }),
              HasSubstr("no item 3"));
  EXPECT_THAT(refused([](Instance& p) { p.items[0].family = "\xff"; }), HasSubstr("UTF-8"));
  EXPECT_THAT(refused([](Instance& p) {
                p.firm_lots = {{kBlack, 1, 0, 0}};
              }),
              HasSubstr("the quantity is 0"));
}

}  // namespace
}  // namespace flexlot::test
