#include "flexlot/frontier.hpp"

#include <algorithm>

#include "flexlot/io.hpp"
#include "io/json_formats.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

Instance at_budget(Instance plant, double budget) {
  plant.budget = budget;
  return plant;
}

void expect_sound(const Instance& plant, const Frontier& curve) {
  ASSERT_FALSE(curve.points.empty());
  EXPECT_EQ(curve.points.front().budget, 0);
  const FrontierPoint* before = nullptr;
  for (const FrontierPoint& point : curve.points) {
    if (before != nullptr) {
      EXPECT_GT(point.budget, before->budget);
      EXPECT_TRUE(!before->plan.is_valid() ||
                  (point.plan.is_valid() && point.plan.cost() <= before->plan.cost()));
    }
    before = &point;
    if (!point.plan.is_valid()) continue;
    EXPECT_THAT(checked_cost(at_budget(plant, point.budget), point.plan.lots),
                about(point.plan.cost()));
    EXPECT_THAT(point.spent, about(check(plant, point.plan.lots).spent));
  }
  for (const DesignPoint& design : curve.designs) {
    EXPECT_TRUE(std::ranges::includes(design_links(plant, design.design), design.plan.new_links));
    EXPECT_FALSE(design.plan.lower_bound);
  }
}

TEST(Frontier, OfTheSmallExampleHasOneStep) {
  const Frontier curve = frontier(small_plant(), {.work_limit = 20, .threads = 2});
  expect_sound(small_plant(), curve);
  for (const FrontierPoint& point : curve.points) {
    EXPECT_EQ(point.plan.cost(), point.budget < 25 ? 9565 : 2663);
    EXPECT_EQ(point.plan.status, Status::kOptimal);
  }
  EXPECT_EQ(curve.points.back().budget, 25);
  EXPECT_EQ(curve.possible_saving(), 9565 - 2663);
  EXPECT_EQ(curve.reaching(0.9)->budget, 25);
  EXPECT_EQ(curve.decision(24)->plan.cost(), 9565);
}

TEST(Frontier, AgreesWithBruteForceAtEveryPoint) {
  for (int seed = 0; seed < many(80); ++seed) {
    SCOPED_TRACE(seed);
    Instance plant = seed % 4 < 2 ? tiny_whole_plant(seed) : tiny_rule_plant(seed);
    if (seed % 3 == 0) plant = tiny_setup_plant(seed);
    FrontierOptions options{.work_limit = 30, .threads = 1};
    if (seed % 2 == 0) options.budgets = {5, 1, 2, 2};
    const Frontier curve = frontier(plant, options);
    expect_sound(plant, curve);
    for (const FrontierPoint& point : curve.points) {
      const std::optional<Optimum> truth = brute_force(at_budget(plant, point.budget));
      EXPECT_EQ(point.plan.status, truth ? Status::kOptimal : Status::kInfeasible);
      EXPECT_THAT(point.plan.cost(), about(truth ? truth->cost : 0));
    }
    for (const DesignPoint& design : curve.designs) {
      const std::optional<Optimum> truth = optimum_with(plant, design_links(plant, design.design));
      EXPECT_EQ(design.plan.is_valid(), truth.has_value()) << to_string(design.design);
      EXPECT_THAT(design.plan.cost(), about(truth ? truth->cost : 0));
    }
    const std::optional<Optimum> best = brute_force(at_budget(plant, 100));
    if (!best || !options.budgets.empty()) continue;
    EXPECT_THAT(curve.points.back().plan.cost(), about(best->cost)) << "more would buy something";
  }
}

TEST(Frontier, BeginsWhereTheFirmLotsHaveTheirLinks) {
  Instance plant = small_plant();
  const int dearer = check(plant, small_optimum()).new_links.front();
  plant.firm_lots = {{plant.links[dearer].item, plant.links[dearer].machine, 0, 1}};
  const Frontier curve = frontier(plant, {.work_limit = 20, .threads = 1, .estimates_worth = true});
  expect_sound(plant, curve);
  EXPECT_THAT(curve.points.front().plan.reason, HasSubstr("Firm lots buy their links"));
  EXPECT_EQ(curve.baseline()->budget, 25);
  EXPECT_FALSE(curve.designs.front().plan.is_valid());
  EXPECT_TRUE(curve.decision(30)->plan.worth->links.front().is_essential);
  EXPECT_THAT(solve(plant, {.design = Design::kDedicated}).reason, HasSubstr("The firm lot of"));
}

TEST(Frontier, RepeatsUnderAWorkLimitAndHasTheDesignsPastItsBudget) {
  const Instance plant = at_budget(square_plant(1, 8, 26), 2);
  const FrontierOptions options{.points = 5, .work_limit = 0.05, .threads = 2};
  const Frontier one = frontier(plant, options);
  const Frontier two = frontier(plant, options);
  expect_sound(plant, one);
  ASSERT_EQ(one.points.size(), two.points.size());
  for (std::size_t k = 0; k < one.points.size(); ++k) {
    EXPECT_EQ(one.points[k].plan.lots, two.points[k].plan.lots);
  }
  ASSERT_EQ(one.designs.size(), 4);
  for (const DesignPoint& design : one.designs) EXPECT_TRUE(design.plan.is_valid());
  EXPECT_EQ(one.designs[2].price, 8);
}

TEST(Frontier, HasAPlanAtEachBudgetEvenWithNoTime) {
  const Instance plant = square_plant(2, 6, 8);
  const Frontier curve = frontier(plant, {.budgets = {1, 3}, .time_limit = 0});
  expect_sound(plant, curve);
  ASSERT_EQ(curve.points.size(), 3);
  for (const FrontierPoint& point : curve.points) EXPECT_TRUE(point.plan.is_valid());
}

TEST(Frontier, RefusesBadOptions) {
  const auto refused = [](const FrontierOptions& options) {
    return refusal([&] { frontier(small_plant(), options); });
  };
  EXPECT_THAT(refused({.budgets = {-1}}), HasSubstr("a budget"));
  EXPECT_THAT(refused({.points = 1}), HasSubstr("Give 2 to 200"));
}

TEST(FrontierFile, KeepsItsBoundsOnlyForTheSamePlant) {
  Instance plant = small_plant();
  const Frontier curve = frontier(plant, {.work_limit = 20, .threads = 1});
  const std::string text = to_json(plant, curve);
  EXPECT_EQ(to_json(plant, parse_json_frontier(text, plant, {})), text);

  plant.links[0].setup_cost = 0;
  std::string warning;
  const Frontier stale = parse_json_frontier(text, plant, [&](const auto& it) { warning = it; });
  EXPECT_THAT(warning, HasSubstr("other data"));
  EXPECT_EQ(stale.points.back().plan.cost(), 2663 - 3 * 100);
  EXPECT_FALSE(stale.points.back().plan.lower_bound);

  plant.machines[0].capacity = 10;
  EXPECT_THAT(refusal([&] { parse_json_frontier(text, plant, {}); }), HasSubstr("points[0]: "));
  plant.items[0].name = "Kola";
  EXPECT_THAT(refusal([&] { parse_json_frontier(text, plant, {}); }),
              HasSubstr("points[0]: lots[0]"));
}

}  // namespace
}  // namespace flexlot::test
