#include <thread>

#include "flexlot/solve.hpp"
#include "model/heartbeat.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

TEST(WithoutThreads, GivesThePlanOfOneThread) {
  for (const Instance& plant : {small_plant(), square_plant(1, 6, 8), tiny_setup_plant(2)}) {
    const Plan threaded = solve(plant, {.work_limit = 0.05, .threads = 1});
    const WithoutThreads alone;
    const Plan plan = solve(plant, {.work_limit = 0.05, .threads = 4});
    EXPECT_EQ(plan.lots, threaded.lots);
    EXPECT_EQ(plan.lower_bound, threaded.lower_bound);
  }
}

TEST(WithoutThreads, StillHearsStopAndPassesOnWhatACallbackThrows) {
  const WithoutThreads alone;
  const Instance plant = square_plant(1, 12, 12);
  for (const Method method : {Method::kAuto, Method::kMip}) {
    int reports = 0;
    SolveOptions options{.method = method, .time_limit = 1e4};
    options.on_progress = [&](const Progress& /*progress*/) { ++reports; };
    options.should_stop = [&] { return reports > 2; };
    EXPECT_TRUE(solve(plant, options).is_valid());
    options.should_stop = []() -> bool { throw InputError("enough"); };
    EXPECT_EQ(refusal([&] { solve(plant, options); }), "enough");
  }
}

void expect_falling_checked_plans(const Instance& plant, SolveOptions options) {
  std::vector<double> costs;
  options.time_limit = 1e4;
  options.on_plan = [&, caller = std::this_thread::get_id()](const Plan& plan) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    EXPECT_THAT(checked_cost(plant, plan.lots), about(plan.cost()));
    EXPECT_EQ(plan.new_links, check(plant, plan.lots).new_links);
    EXPECT_LT(plan.cost(), costs.empty() ? 1e300 : costs.back());
    costs.push_back(plan.cost());
  };
  options.should_stop = [&] { return !costs.empty(); };
  const Plan plan = solve(plant, options);
  ASSERT_THAT(costs, Not(IsEmpty()));
  EXPECT_LE(plan.cost(), costs.back() * (1 + 1e-6));
}

TEST(OnPlan, GetsCheckedPlansLongBeforeTheEnd) {
  const Instance plant = square_plant(1, 12, 12);
  expect_falling_checked_plans(plant, {.threads = 2});
  expect_falling_checked_plans(plant, {.design = Design::kChain});
  const WithoutThreads alone;
  expect_falling_checked_plans(plant, {});
  // Without new links it falls into parts.
  expect_falling_checked_plans(square_plant(1, 12, 60), {.design = Design::kClusters});
}

TEST(OnPlan, ChangesNoResult) {
  const Instance plant = square_plant(2, 8, 10);
  SolveOptions options{.work_limit = 0.1, .threads = 2};
  const Plan unwatched = solve(plant, options);
  options.on_plan = [](const Plan& /*plan*/) {};
  EXPECT_EQ(solve(plant, options).lots, unwatched.lots);
}

}  // namespace
}  // namespace flexlot::test
