
#include "flexlot/solve.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

TEST(Worth, IsTheRiseThatBruteForceFinds) {
  int links_seen = 0;
  for (int seed = 0; seed < many(300); ++seed) {
    SCOPED_TRACE(seed);
    Instance plant = seed % 2 == 0 ? tiny_whole_plant(seed) : tiny_rule_plant(seed);
    if (seed % 3 == 0) plant = tiny_setup_plant(seed);
    plant.budget = 100;
    const Plan plan = solve(plant, {.work_limit = 10, .threads = 1, .estimates_worth = true});
    if (!plan.is_valid()) continue;
    ASSERT_EQ(plan.worth->links.size(), plan.new_links.size());
    for (const LinkWorth& worth : plan.worth->links) {
      std::vector<int> others = plan.new_links;
      std::erase(others, worth.link);
      const std::optional<Optimum> truth = optimum_with(plant, others);
      EXPECT_EQ(worth.is_essential, !truth);
      EXPECT_NEAR(worth.rise.value_or(-1), truth ? truth->cost - plan.cost() : -1, 1e-5);
      ++links_seen;
    }
  }
  EXPECT_GT(links_seen, many(30));
}

TEST(Review, KeepsTheLotsAndProvesTheirGap) {
  Instance plant = small_plant();
  plant.budget = 0;
  const std::vector<Lot> dear = solve(plant, {.work_limit = 10}).lots;
  const Plan plan = review(small_plant(), dear, {.work_limit = 10});
  EXPECT_EQ(plan.lots, dear);
  EXPECT_EQ(plan.status, Status::kFeasible);
  EXPECT_EQ(plan.cost(), 9565);
  EXPECT_THAT(plan.lower_bound.value_or(0), about(2663));
  EXPECT_EQ(review(small_plant(), small_optimum(), {.work_limit = 10}).status, Status::kOptimal);

  const Plan overspent = review(plant, small_optimum());
  EXPECT_EQ(overspent.status, Status::kUnknown);
  EXPECT_THAT(overspent.reason, HasSubstr("budget"));
}

}  // namespace
}  // namespace flexlot::test
