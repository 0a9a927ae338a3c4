// The rules of lots and stock, in random mixes, against brute force.
#include "model/lot_rules.hpp"

#include "flexlot/solve.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

constexpr int kRulePlants = 300;

TEST(LotRules, TheTestPlantsMixEveryRuleAndMostHaveAPlan) {
  std::vector<int> plants_with(static_cast<int>(LotRule::kFrozenPeriods) + 1);
  int infeasible = 0;
  for (int seed = 0; seed < kRulePlants; ++seed) {
    const Instance plant = tiny_rule_plant(seed);
    validate(plant);
    if (!brute_force(plant)) {
      ++infeasible;
      continue;
    }
    for (int rule = 0; rule < std::ssize(plants_with); ++rule) {
      plants_with[rule] += rules_in(plant).has(static_cast<LotRule>(rule)) ? 1 : 0;
    }
  }
  EXPECT_THAT(plants_with, testing::Each(testing::Ge(15)));
  EXPECT_GT(infeasible, 10);
  EXPECT_LT(infeasible, kRulePlants / 4);
}

TEST(LotRules, TheCheckerAndTheMipAgreeWithBruteForce) {
  for (int seed = 0; seed < many(kRulePlants); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = tiny_rule_plant(seed);
    const std::optional<Optimum> truth = brute_force(plant);
    const Plan plan = solve(plant, {.method = Method::kMip, .work_limit = 100});
    EXPECT_EQ(plan.is_valid(), truth.has_value());
    EXPECT_EQ(plan.status, truth ? Status::kOptimal : Status::kInfeasible);
    if (!truth) continue;
    EXPECT_THAT(checked_cost(plant, truth->lots), about(truth->cost));
    EXPECT_THAT(plan.cost(), about(truth->cost));
  }
}

TEST(LotRules, AHeuristicSupportsThemOrRefusesThemByName) {
  Instance plant = small_plant();
  plant.links[0].min_lot = 10;
  plant.links[1].available_from = 1;
  plant.machines[0].overtime = 5;
  for (const Method method : {Method::kHeur2, Method::kHeur3}) {
    EXPECT_THAT(refusal([&] { solve(plant, {.method = method, .work_limit = 1}); }),
                HasSubstr("does not support min_lot, overtime."));
  }
  EXPECT_TRUE(solve(plant, {.method = Method::kHeur1, .work_limit = 1}).is_valid());
}

}  // namespace
}  // namespace flexlot::test
