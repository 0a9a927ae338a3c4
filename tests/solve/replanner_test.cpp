#include "solve/replanner.hpp"

#include "flexlot/generate.hpp"
#include "mip/setup_guide.hpp"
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
  const Allowance allowance{Deadline(kUnlimited), 10};
  Replanner(plant, Random(1), Deadline()).improve(incumbent, allowance);
  EXPECT_THAT(checked_cost(plant, incumbent.lots()), about(best.cost()));
  EXPECT_FALSE(incumbent.progress().lower_bound) << "a part's bound does not hold for the whole";
}

TEST(Replanning, IsLedToWhereTheRelaxationDisputesAPlan) {
  // A is better made at once, and B in each period, which it can be carried into.
  const Instance plant{.periods = {"1", "2", "3"},
                       .items = {{"A", {5, 0, 5}, 0}, {"B", 5, 100}, {"C", 5, 100}},
                       .machines = {{.name = "M", .capacity = 100, .keeps_setup = true},
                                    {.name = "N", .capacity = 100, .keeps_setup = true}},
                       .links = {{.item = 0, .installed = true, .setup_cost = 10},
                                 {.item = 1, .installed = true, .setup_cost = 10},
                                 {.item = 2, .machine = 1, .installed = true, .setup_cost = 10}}};
  const std::vector<Lot> lots = {{0, 0, 0, 5}, {1, 0, 0, 5}, {1, 0, 1, 5}, {1, 0, 2, 5},
                                 {0, 0, 2, 5}, {2, 1, 0, 5}, {2, 1, 1, 5}, {2, 1, 2, 5}};
  const mip::SetupGuide guide(plant, mip::Formulation(plant), Deadline());
  const std::vector<bool> is_disputed = guide.disputed_setups(lots);
  EXPECT_TRUE(is_disputed[2]) << "the second setup of A";
  EXPECT_EQ(std::count(is_disputed.begin() + 6, is_disputed.end(), true), 0) << "C has no choice";
}

}  // namespace
}  // namespace flexlot::test
