#include "heuristics/heur3.hpp"

#include "flexlot/solve.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// Of three items on three machines. Links 0, 4 and 8 are installed.
std::optional<int> choice_given(std::vector<double> backlog_cost, std::vector<double> link_share) {
  return heuristics::choose_by_relaxation(square_plant(1, 3, 2),
                                          {0, std::move(backlog_cost), std::move(link_share)},
                                          std::vector{1, 2, 3, 5, 6, 7});
}

TEST(Heur3, TakesTheLatestItemsLargestShare) {
  EXPECT_EQ(choice_given({10, 90, 20}, {1, 0.6, 0, 0.1, 1, 0.3, 0, 0, 1}), 5);
  EXPECT_EQ(choice_given({10, 90, 90}, {1, 0, 0, 0.2, 1, 0.2, 0.6, 0, 1}), 3) << "two ties";
}

TEST(Heur3, TakesTheLargestShareOfAllIfNothingIsLate) {
  EXPECT_EQ(choice_given({0, 0, 0}, {1, 0.1, 0, 0.2, 1, 0, 0, 0.7, 1}), 7);
}

TEST(Heur3, TakesTheLargestShareOfAllIfTheLatestItemHasNone) {
  // Item 0 is the next latest, but the fallback does not ask.
  EXPECT_EQ(choice_given({50, 90, 0}, {1, 0.3, 0, 0, 1, 0, 0.7, 0, 1}), 6);
}

TEST(Heur3, TakesNothingIfEveryShareIsZero) {
  EXPECT_EQ(choice_given({50, 90, 0}, {1, 0, 0, 0, 1, 0, 0, 0, 1}), std::nullopt);
}

// M1 makes 4 of the 10 units. A unit's share of a setup is 16 / 8 on M2 and 16 / 5 on M3.
Instance plant_short_of_six() {
  return {
      .periods = {"1"},
      .budget = 2,
      .items = {{"A", 10, 0, 100}},
      .machines = {{"M1", 4}, {"M2", 8}, {"M3", 5}},
      .links = {{0, 0, true}, {.machine = 1, .setup_cost = 16}, {.machine = 2, .setup_cost = 16}}};
}

TEST(Heur3, ReadsSharesAndBacklogFromTheRelaxation) {
  Instance plant = plant_short_of_six();
  mip::Relaxation relaxation =
      mip::solve_relaxation(plant, {.most_new = 1}, Deadline()).value_or(mip::Relaxation());
  EXPECT_THAT(relaxation.cost, about(12));
  EXPECT_THAT(relaxation.link_share, ElementsAre(about(1), about(0.75), 0));
  EXPECT_THAT(relaxation.backlog_cost, ElementsAre(0));

  plant.items[0].demand = 20;
  relaxation = mip::solve_relaxation(plant, {.most_new = 1}, Deadline()).value_or(relaxation);
  EXPECT_THAT(relaxation.link_share, ElementsAre(about(1), about(1), 0));
  EXPECT_THAT(relaxation.backlog_cost, ElementsAre(about(800)));
}

TEST(Heur3, EndsItsRoundsWhenTheRelaxationWantsNoMore) {
  const Plan plan = solve(plant_short_of_six(), {.method = Method::kHeur3, .work_limit = 10});
  EXPECT_EQ(plan.cost(), 16);
  ASSERT_EQ(plan.rounds.size(), 4);
  EXPECT_EQ(plan.rounds[0].cost, 600);
  EXPECT_THAT(plan.rounds[1].links, ElementsAre(1));
  EXPECT_TRUE(plan.rounds[1].is_relaxed);
  EXPECT_THAT(plan.rounds[2].links, IsEmpty());
  EXPECT_FALSE(plan.rounds[3].is_relaxed);
  EXPECT_EQ(plan.rounds[3].cost, 16);
}

}  // namespace
}  // namespace flexlot::test
