#include "flexlot/generate.hpp"
#include "solve/run.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

TEST(Replanning, TurnsARuleOfThumbPlanIntoTheBestThatItsLinksAllow) {
  Instance plant = generate({4, 2, 6, 3});
  plant.budget = 0;
  const Plan rough = solve(plant, {.time_limit = 0});
  const Plan best = solve(plant, {.method = Method::kMip, .work_limit = 100});
  ASSERT_EQ(best.status, Status::kOptimal);
  ASSERT_GT(rough.cost(), 1.001 * best.cost());

  Incumbent incumbent(plant);
  incumbent.offer(rough.lots);
  const SolveOptions options;
  const Allowance allowance{Deadline(kUnlimited), 10};
  improve_by_replanning({plant, options, allowance, incumbent}, allowance);
  EXPECT_THAT(checked_cost(plant, incumbent.lots()), about(best.cost()));
  EXPECT_FALSE(incumbent.progress().lower_bound) << "a part's bound does not hold for the whole";
}

}  // namespace
}  // namespace flexlot::test
