#include "flexlot/solve.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// Nothing is installed. Link 0 saves 30, and links 1 and 2 save 20 each; but 0 takes 1's demand and
// 2's machine.
Instance plant_that_traps_greed() {
  return {.periods = {"1"},
          .budget = 2,
          .items = {{"A", 10, 0, 3}, {"B", 10, 0, 2}},
          .machines = {{"M1", 10}, {"M2", 10}},
          .links = {{0, 0}, {.item = 0, .machine = 1, .unit_cost = 1}, {1, 0}}};
}

TEST(Heur1, KeepsTheBestSingleLinkThoughTheBestPairLacksIt) {
  const Instance plant = plant_that_traps_greed();
  const Plan best = solve(plant, {.method = Method::kMip, .work_limit = 10});
  EXPECT_EQ(best.cost(), 10);
  EXPECT_THAT(best.new_links, ElementsAre(1, 2));

  const Plan greedy = solve(plant, {.method = Method::kHeur1, .work_limit = 10});
  EXPECT_EQ(greedy.cost(), 20);
  ASSERT_EQ(greedy.rounds.size(), 3);
  EXPECT_EQ(greedy.rounds[0].cost, 50);
  EXPECT_THAT(greedy.rounds[1].links, ElementsAre(0));
  EXPECT_EQ(greedy.rounds[1].cost, 20);
  // Its last model is solved to optimality at 20, which proves nothing for the whole problem.
  EXPECT_EQ(greedy.status, Status::kFeasible);
  EXPECT_EQ(greedy.lower_bound, std::nullopt);
}

class EachHeuristic : public testing::TestWithParam<Method> {
 protected:
  static SolveOptions options() { return {.method = GetParam(), .work_limit = 20}; }
};

INSTANTIATE_TEST_SUITE_P(Heuristics, EachHeuristic,
                         testing::Values(Method::kHeur1, Method::kHeur2, Method::kHeur3),
                         [](const auto& test) { return std::string(to_string(test.param)); });

TEST_P(EachHeuristic, LiesBetweenTheOptimumAndTheDedicatedPlanAndProvesNothing) {
  int improved = 0;
  for (int seed = 200; seed < 240; ++seed) {
    SCOPED_TRACE(seed);
    Instance plant = tiny_whole_plant(seed);
    const Plan plan = solve(plant, options());
    const std::optional<Optimum> best = brute_force(plant);
    EXPECT_EQ(plan.moves, 0);
    EXPECT_EQ(plan.lower_bound.value_or(0), 0);
    if (!best) {
      EXPECT_FALSE(plan.is_valid());
      continue;
    }
    EXPECT_NE(plan.status, Status::kInfeasible);
    if (plan.is_valid()) {
      EXPECT_GE(checked_cost(plant, plan.lots), best->cost - 1e-6);
    }
    std::erase_if(plant.links, [](const Link& link) { return !link.installed; });
    if (const std::optional<Optimum> dedicated = brute_force(plant)) {
      EXPECT_TRUE(plan.is_valid());
      EXPECT_LE(plan.cost(), dedicated->cost + 1e-6);
      improved += plan.cost() < dedicated->cost - 1e-6 ? 1 : 0;
    }
  }
  EXPECT_GT(improved, 1);
}

TEST_P(EachHeuristic, ChoosesOnlyWhatTheBudgetBuysAndShowsEachRound) {
  for (int seed = 0; seed < 6; ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = awkward_plant(seed, 2 + seed % 3, 3, 3);
    SolveOptions settings = options();
    int shown = 0;
    double spent = 0;
    settings.on_round = [&](const Round& round) {
      EXPECT_EQ(round.number, shown++);
      for (const int k : round.links) spent += plant.links[k].cost;
    };
    EXPECT_EQ(solve(plant, settings).rounds.size(), shown);
    EXPECT_LE(spent, plant.budget);
  }
}

TEST_P(EachHeuristic, BuysTheLinkThatANeverLateItemNeeds) {
  Instance plant = small_plant();
  plant.items[0].backlog_cost.reset();
  EXPECT_EQ(solve(plant, options()).cost(), 2663);
}

TEST_P(EachHeuristic, ReturnsNoWorseThanItsStart) {
  SolveOptions settings = options();
  settings.start = std::vector<Lot>{{0, 1, 0, 10}, {1, 0, 0, 10}};
  EXPECT_EQ(solve(plant_that_traps_greed(), settings).cost(), 10);
}

}  // namespace
}  // namespace flexlot::test
