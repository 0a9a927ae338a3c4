// Each way to a bound is driven directly here, so no safety net drops a false one.
#include "bound/scenario_bound.hpp"
#include "hedge/exact.hpp"
#include "model/budget.hpp"
#include "model/random.hpp"
#include "support/scenarios.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

const HedgeOptions kOneThread = {.work_limit = 1, .threads = 1};

// Calls `test(problem, optimum)` for each tiny plant that has a plan in every scenario.
template <typename Test>
void for_tiny_problems(int seeds, const Test& test) {
  for (int seed = 0; seed < many(seeds); ++seed) {
    SCOPED_TRACE(seed);
    const auto make = std::array{tiny_whole_plant, tiny_rule_plant, tiny_setup_plant}[seed % 3];
    const Instance plant = with_whole_scenarios(make(1000 + seed), seed);
    if (const std::optional<double> truth = least_expected_cost(plant))
      test(hedging::Problem(plant, kOneThread), *truth);
  }
}

TEST(ScenarioBound, IsNeverFalseAndMostlyNear) {
  int tried = 0;
  int near = 0;
  for_tiny_problems(240, [&](const hedging::Problem& problem, double optimum) {
    bound::ScenarioBound prices(problem.plant, problem.scenarios, 1);
    prices.raise(problem.plant.budget, {Deadline(), 0.01}, kUnlimited);
    EXPECT_LE(prices.bound_at(problem.plant.budget), optimum * (1 + 1e-8) + 1e-9);
    ++tried;
    near += prices.bound_at(problem.plant.budget) >= 0.9 * optimum ? 1 : 0;
  });
  EXPECT_GT(near, tried / 2);
}

TEST(ScenarioBound, SeesThatTwoScenariosCannotEachHaveTheirOwnLink) {
  // Either item is wanted, and only one can be made. Alone, each scenario would cost a setup.
  const Instance plant{.periods = {"1"},
                       .budget = 1,
                       .items = {{"A", 0, 0, 10}, {"B", 0, 0, 10}},
                       .machines = {{"M", 1000}},
                       .links = {{.item = 0, .setup_cost = 4}, {.item = 1, .setup_cost = 4}}};
  const std::vector<Scenario> scenarios = {{"a", 0.75, {{0, 10}}}, {"b", 0.25, {{1, 10}}}};
  bound::ScenarioBound prices(plant, scenarios, 1);
  prices.raise(1, {Deadline(), 1}, kUnlimited);
  EXPECT_NEAR(prices.bound_at(1), 0.75 * 4 + 0.25 * 100, 0.3);
  EXPECT_THAT(prices.dive({Deadline(), 1}), ElementsAre(0));
}

TEST(ExtensiveForm, GivesTheOptimumAndItsPlans) {
  for_tiny_problems(90, [&](const hedging::Problem& problem, double optimum) {
    hedging::Crew crew(kOneThread);
    hedging::Trials trials(problem, crew);
    EXPECT_NEAR(prove_by_extensive_form(problem, trials, crew, {Deadline(), 100}), optimum,
                1e-5 * (1 + optimum));
    EXPECT_THAT(trials.least_cost().value_or(-1), about(optimum));
  });
}

TEST(MaximalSets, AreThoseThatTryingAllGives) {
  for (int seed = 0; seed < many(40); ++seed) {
    Random random(seed);
    Instance plant{
        .periods = {"1"}, .budget = 1.0 * random.below(12), .items = {{"A"}}, .scenarios = {{"s"}}};
    for (int j = 0; j < 7; ++j) {
      plant.machines.push_back({std::to_string(j)});
      plant.links.push_back({.machine = j, .cost = 1.0 + random.below(5)});
    }
    std::vector<hedging::LinkSet> truth;
    for (unsigned bits = 0; bits < 1U << 7U; ++bits) {
      hedging::LinkSet set;
      double least_other = kUnlimited;
      for (unsigned k = 0; k < 7; ++k) {
        if ((bits >> k & 1U) != 0) set.push_back(static_cast<int>(k));
        if ((bits >> k & 1U) == 0) least_other = std::min(least_other, plant.links[k].cost);
      }
      const double left = plant.budget - spent_on(plant, set);
      if (left >= 0 && left < least_other) truth.push_back(set);
    }
    const hedging::Problem problem(plant, kOneThread);
    const auto count = static_cast<int>(truth.size());
    EXPECT_THAT(*maximal_sets(problem, count), testing::UnorderedElementsAreArray(truth));
    EXPECT_TRUE(count == 1 || !maximal_sets(problem, count - 1));
  }
}

}  // namespace
}  // namespace flexlot::test
