#include "heuristics/saving.hpp"

#include "heuristics/heur2.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

using heuristics::choose_by_saving;
using heuristics::SavingEstimate;

// A is made on M1 and B on M2. Link 2 would let M2 make (12 - 4) / 2 = 4 units of A in a lot.
Instance plant_with_a_late_item() {
  return {.periods = numbered_periods(3),
          .budget = 1,
          .items = {{"A", {10, 4, 6}, 1, 10}, {"B", 10, 1, 0}},
          .machines = {{"M1", 20}, {"M2", 12}, {"M3", 12}},
          .links = {{0, 0, true},
                    {.item = 1, .machine = 1, .installed = true, .setup_time = 1},
                    {0, 1, false, 1, 2, 1, 4, 7},
                    {0, 2, false, 1, 2, 1, 4, 7},
                    {1, 2}}};
}

std::vector<Lot> lots_making(const std::vector<double>& of_a, double each_of_b) {
  std::vector<Lot> lots;
  for (int t = 0; t < 3; ++t) {
    lots.push_back({0, 0, t, of_a[t]});
    lots.push_back({1, 1, t, each_of_b});
  }
  return lots;
}

TEST(Saving, CountsLateUnitsAsThePapersExampleDoes) {
  const Instance plant = plant_with_a_late_item();
  const SavingEstimate estimate(plant, lots_making({5, 6, 9}, 5));
  EXPECT_THAT(estimate.late(0), ElementsAre(5, 0, 0));
  // The backlog itself is 5, 3 and 0.
  EXPECT_THAT(estimate.backlog_costs(), ElementsAre(80, 0));
}

TEST(Saving, AddsUpLateUnitsAndTakesStockOff) {
  const Instance plant = plant_with_a_late_item();
  EXPECT_THAT(SavingEstimate(plant, lots_making({5, 1, 14}, 5)).late(0), ElementsAre(5, 8, 0));
  EXPECT_THAT(SavingEstimate(plant, lots_making({12, 1, 2}, 5)).late(0), ElementsAre(0, 1, 5));
}

TEST(Saving, IsTheBacklogLessTheLotsIfTheSlackIsEnough) {
  const Instance plant = plant_with_a_late_item();
  const SavingEstimate estimate(plant, lots_making({5, 6, 9}, 5));
  EXPECT_EQ(estimate.need(plant.links[2]), 5 * 2 + 2 * 4);
  EXPECT_EQ(estimate.slack(plant.links[2]), 3 * (12 - 6));
  EXPECT_EQ(estimate.saving(plant.links[2]), 80 - 5 * 1 - 2 * 7);
}

TEST(Saving, IsWhatTheSlackCanMakeIfItIsTooLittle) {
  const Instance plant = plant_with_a_late_item();
  const SavingEstimate estimate(plant, lots_making({5, 6, 9}, 6));
  EXPECT_EQ(estimate.slack(plant.links[2]), 15);
  // P = (15 - 2 * 4) / 2 = 3.5, which is one lot.
  EXPECT_EQ(estimate.saving(plant.links[2]), 3 * (3.5 * (10 - 1) - 7));
  // A slack of 3 does not hold a setup.
  EXPECT_EQ(SavingEstimate(plant, lots_making({5, 6, 9}, 10)).saving(plant.links[2]), 0);
}

TEST(Saving, LeavesOutPeriodsInWhichNoLotFits) {
  Instance plant = plant_with_a_late_item();
  plant.machines[2].capacity = {12, 4, 12};
  const SavingEstimate estimate(plant, lots_making({5, 6, 9}, 5));
  EXPECT_EQ(estimate.slack(plant.links[3]), 24);
  EXPECT_EQ(estimate.saving(plant.links[3]), 50 - 5 * 1 - 2 * 7);
}

TEST(Heur2, GivesTheLatestItemTheMachineThatSavesMost) {
  Instance plant = plant_with_a_late_item();
  const std::vector<int> candidates = {2, 3, 4};
  EXPECT_EQ(choose_by_saving(plant, lots_making({5, 6, 9}, 10), candidates), 3);
  EXPECT_EQ(choose_by_saving(plant, lots_making({5, 6, 9}, 5), candidates), 2) << "a tie";
  EXPECT_EQ(choose_by_saving(plant, lots_making({10, 4, 6}, 10), candidates), std::nullopt);

  // A is still the latest, but no lot of it fits its last candidate.
  plant.items[1].backlog_cost = 1;
  plant.machines[2].capacity = 4;
  EXPECT_EQ(choose_by_saving(plant, lots_making({5, 6, 9}, 5), std::vector{3, 4}), 4);
}

}  // namespace
}  // namespace flexlot::test
