#include "flexlot/hedge.hpp"

#include <algorithm>

#include "flexlot/generate.hpp"
#include "support/scenarios.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

Instance tiny_plant_of_any_kind(int seed) {
  if (seed % 3 == 0) return tiny_whole_plant(seed);
  return seed % 3 == 1 ? tiny_rule_plant(seed) : tiny_setup_plant(seed);
}

// Each item has a machine of its own, and could be made on every other.
Instance one_period_plant(int size, double budget) {
  Instance plant{.periods = {"1"}, .budget = budget};
  for (int k = 0; k < size; ++k) {
    plant.items.push_back({.name = "P" + std::to_string(k), .demand = 100, .backlog_cost = 1});
    plant.machines.push_back({"F" + std::to_string(k), 100});
    for (int j = 0; j < size; ++j) plant.links.push_back({k, j, k == j});
  }
  return plant;
}

TEST(Hedge, FindsTheOptimumThatTryingEverySetOfLinksGives) {
  int solved = 0;
  int with_links = 0;
  for (int seed = 0; seed < many(160); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = with_whole_scenarios(tiny_plant_of_any_kind(seed), seed);
    const std::optional<double> truth = least_expected_cost(plant);
    const Hedge result =
        hedge(plant, {.work_limit = 2,
                      .threads = 1 + seed % 2,
                      .on_warning = [](const std::string& text) { ADD_FAILURE() << text; }});
    ASSERT_EQ(result.status, truth ? Status::kOptimal : Status::kInfeasible) << result.reason;
    if (!truth) continue;
    EXPECT_THAT(result.expected_cost(), about(*truth));
    EXPECT_THAT(check_hedge(plant, result.scenarios).faults, IsEmpty());
    EXPECT_THAT(result.comparison.rows.at(0).cost->mean, about(*truth));
    ++solved;
    with_links += result.new_links.empty() ? 0 : 1;
  }
  EXPECT_GE(solved, many(100));
  EXPECT_GT(with_links, many(10));
}

TEST(Hedge, WithOneScenarioMatchesSolve) {
  Instance plant = small_plant();
  const Hedge drawn = hedge(plant, {.draws = {0.3, 1}, .work_limit = 0.3});
  EXPECT_THAT(drawn.expected_cost(), about(2663));
  plant.scenarios = {{.name = "more", .demand = {{0, 60}}}};
  const Plan plan = solve(in_scenario(plant, plant.scenarios[0]), {.work_limit = 2});
  const Hedge listed = hedge(plant, {.work_limit = 2});
  EXPECT_EQ(listed.status, Status::kOptimal);
  EXPECT_THAT(listed.expected_cost(), about(plan.cost()));
  EXPECT_EQ(listed.new_links, plan.new_links);
}

TEST(Hedge, FindsTheLongChainThatTheForecastHasNoUseFor) {
  const Instance plant = one_period_plant(5, 5);
  const Hedge result = hedge(plant, {.draws = {0.4, 60}, .work_limit = 0.3, .threads = 2});
  std::vector<int> next(5, -1);
  for (const int k : result.new_links) next[plant.links[k].item] = plant.links[k].machine;
  int length = 1;
  for (int at = next[0]; at > 0 && length <= 5; at = next[at]) ++length;
  EXPECT_EQ(length, 5);
  const ComparisonRow& forecast = *result.comparison.row("forecast");
  EXPECT_THAT(forecast.links, IsEmpty());
  EXPECT_FALSE(forecast.over_chosen->is_within_noise());
  EXPECT_GT(forecast.over_chosen->mean, 0);
  EXPECT_LE(result.comparison.row("total")->over_chosen->mean, 0);
}

TEST(Hedge, ComparesListedScenariosByTheirWeights) {
  Instance plant = one_period_plant(2, 1);
  plant.scenarios = {{"calm", 19, {{1, 0}}}, {"boom", 1, {{0, 250}, {1, 0}}}};
  const Hedge result = hedge(plant, {.work_limit = 1});
  const ComparisonRow& chosen = result.comparison.rows.at(0);
  const ComparisonRow& none = *result.comparison.row("dedicated");
  EXPECT_THAT(chosen.cost->mean, about(50.0 / 20));
  EXPECT_EQ(chosen.cost->standard_error, 0);
  EXPECT_THAT(*chosen.worst_tenth, about(25));
  EXPECT_THAT(*chosen.on_time, about(1 - 50.0 / (1900 + 250)));
  EXPECT_THAT(none.over_chosen->mean, about(100.0 / 20));
  ASSERT_EQ(result.services.size(), 1);
  EXPECT_EQ(result.services[0].threat, Threat::kDemand);
  EXPECT_EQ(result.services[0].busiest_scenario, 1);
}

TEST(Hedge, NamesABreakdownAndTheRowsThatItLeavesWithoutAPlan) {
  Instance plant = one_period_plant(2, 1);
  plant.items[0].backlog_cost.reset();
  plant.items[1].demand = 0;
  plant.scenarios = {{"calm", 3}, {.name = "fire", .capacity = {{0, 0}}}};
  const Hedge result = hedge(plant, {.work_limit = 1});
  EXPECT_THAT(result.new_links, ElementsAre(1));
  const ComparisonRow& none = *result.comparison.row("dedicated");
  EXPECT_EQ(none.without_plan, 0.25);
  EXPECT_FALSE(none.cost);
  plant.links[1].unit_cost = 1;
  EXPECT_EQ(hedge(plant, {.work_limit = 1}).services.at(0).threat, Threat::kBreakdown);
  plant.budget = 0;
  const Hedge hopeless = hedge(plant, {.work_limit = 1});
  EXPECT_EQ(hopeless.status, Status::kInfeasible);
  EXPECT_THAT(hopeless.reason, HasSubstr("\"fire\""));
}

TEST(Hedge, ProvesThatEachScenarioHasAPlanButNoLinksServeBoth) {
  Instance plant = one_period_plant(2, 1);
  for (Item& item : plant.items) item.backlog_cost.reset();
  plant.scenarios = {{"first", 1, {{0, 150}, {1, 0}}}, {"second", 1, {{0, 0}, {1, 150}}}};
  EXPECT_EQ(hedge(plant, {.work_limit = 1}).status, Status::kInfeasible);
}

TEST(Hedge, RepeatsUnderAWorkLimitWithEveryRule) {
  Instance plant = generate({8, 3, 6, 2, {"all", "changeovers"}});
  for (Item& item : plant.items) item.lost_sale_cost = item.lost_sale_cost.value_or(500);
  const auto run = [&] {
    return hedge(plant, {.draws = {0.2, 4}, .work_limit = 0.15, .threads = 2});
  };
  const Hedge first = run();
  const Hedge second = run();
  ASSERT_TRUE(first.is_valid()) << first.reason;
  EXPECT_EQ(first.expected_cost(), second.expected_cost());
  EXPECT_EQ(first.lower_bound, second.lower_bound);
  EXPECT_EQ(first.comparison.rows.at(1).costs, second.comparison.rows.at(1).costs);
}

TEST(Hedge, HasPlansWhenStoppedAtOnce) {
  Instance plant = generate({6, 2, 5});
  for (Item& item : plant.items) item.backlog_cost = 50;
  const Hedge result = hedge(plant, {.draws = {0.2, 3}, .should_stop = [] { return true; }});
  EXPECT_TRUE(result.is_valid()) << result.reason;
  EXPECT_EQ(result.scenarios.size(), 3);
}

TEST(Hedge, RefusesWhatItCannotDo) {
  const auto with = [](Draws draws) {
    return refusal([&] { hedge(small_plant(), {.draws = draws}); });
  };
  EXPECT_THAT(with({}), HasSubstr("nothing is uncertain"));
  EXPECT_THAT(with({25}), HasSubstr("0.25 for 25%"));
  EXPECT_THAT(with({0.2, 1001}), HasSubstr("past the limit"));
  EXPECT_THAT(refusal([] {
                hedge(generate({400, 2, 52}), {.draws = {0.2, 1000}});
              }),
              HasSubstr("cannot hold"));
}

TEST(Hedge, ChecksTheBudgetOverAllScenariosTogether) {
  Instance plant = one_period_plant(2, 1);
  const HedgeVerdict verdict = check_hedge(
      plant, {{{"a"}, {.lots = {{0, 1, 0, 10}}}}, {{"b", 3}, {.lots = {{1, 0, 0, 50}}}}});
  ASSERT_EQ(verdict.faults.size(), 1);
  EXPECT_EQ(verdict.faults[0].rule, Rule::kBudget);
  EXPECT_EQ(verdict.expected_costs.total(), (190 + 3 * 150) / 4.0);
}

TEST(HedgedFrontier, NeverRisesAndBracketsTheTruthAtEachBudget) {
  int points = 0;
  for (int seed = 0; seed < many(45); ++seed) {
    SCOPED_TRACE(seed);
    Instance plant = with_whole_scenarios(tiny_plant_of_any_kind(seed), seed);
    const Frontier curve = hedged_frontier(plant, {.work_limit = 0.5, .threads = 1}).curve;
    double before = HUGE_VAL;
    for (const auto& [budget, spent, plan] : curve.points) {
      plant.budget = budget;
      const double truth = least_expected_cost(plant).value_or(HUGE_VAL);
      EXPECT_LE(plan.lower_bound.value_or(0), truth * (1 + 1e-8));
      if (!plan.is_valid()) continue;
      EXPECT_GE(plan.cost(), truth * (1 - 1e-6));
      EXPECT_LE(plan.cost(), before);
      before = plan.cost();
      EXPECT_LE(spent, budget + 1e-9);
      points += plan.cost() <= truth * (1 + 1e-6) ? 1 : 0;
    }
  }
  EXPECT_GT(points, many(30));
}

}  // namespace
}  // namespace flexlot::test
