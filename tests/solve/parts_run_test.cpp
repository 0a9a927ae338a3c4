#include <mutex>

#include "flexlot/generate.hpp"
#include "flexlot/solve.hpp"
#include "solve/time_sharing.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// Copies of the small example that share nothing.
Instance side_by_side(int copies) {
  Instance one = small_plant();
  one.links[3].installed = true;
  Instance plant{.periods = one.periods};
  for (int copy = 0; copy < copies; ++copy) {
    for (Link link : one.links) {
      link.item += plant.item_count();
      link.machine += plant.machine_count();
      plant.links.push_back(link);
    }
    for (const Item& item : one.items) plant.items.emplace_back(item).name += std::to_string(copy);
    for (const Machine& machine : one.machines) {
      plant.machines.emplace_back(machine).name += std::to_string(copy);
    }
  }
  return plant;
}

TEST(PartsRun, AddsUpThePartsPlansAndProofs) {
  for (const Method method : {Method::kAuto, Method::kMip}) {
    const Plan plan = solve(side_by_side(6), {.method = method, .work_limit = 30, .threads = 2});
    EXPECT_EQ(plan.status, Status::kOptimal);
    EXPECT_THAT(plan.cost(), about(6 * 2663));
  }
}

TEST(PartsRun, GivesEveryPartAPlanWithNoTime) {
  EXPECT_TRUE(solve(side_by_side(6), {.time_limit = 0}).is_valid());
}

TEST(PartsRun, NamesThePartThatHasNoPlan) {
  Instance plant = side_by_side(2);
  // There is time enough in all, but not for the setups that making some early would take.
  plant.machines.push_back({"Press", {9, 9, 0, 0}});
  for (const char* name : {"Lid", "Cap"}) {
    plant.links.push_back({plant.item_count(), plant.machine_count() - 1, true, 0, 1, 0, 3});
    plant.items.push_back({name, {1, 5, 0, 0}});
  }
  const Plan plan = solve(plant, {.work_limit = 5, .threads = 2});
  EXPECT_EQ(plan.status, Status::kInfeasible);
  EXPECT_THAT(plan.reason, testing::AnyOf(HasSubstr("Lid"), HasSubstr("Cap")));
}

TEST(PartsRun, RepeatsItselfUnderAWorkLimit) {
  Instance plant = generate({9, 3, 20, 2});
  plant.budget = 0;
  const SolveOptions options{.work_limit = 0.07, .threads = 2};
  EXPECT_EQ(solve(plant, options).lots, solve(plant, options).lots);
}

TEST(TimeSharing, GivesAHeavyJobAllThreadsAndLightOnesOneEach) {
  std::mutex mutex;
  std::vector<std::pair<double, int>> given(4);
  share_time({1, 1, 0, 8}, {Deadline(), 10}, 2, [&](int job, const Allowance& own, int threads) {
    const std::lock_guard lock(mutex);
    given[job] = {own.work.value(), threads};
  });
  using testing::Pair;
  EXPECT_THAT(given,
              ElementsAre(Pair(about(2), 1), Pair(about(2), 1), Pair(0, 0), Pair(about(8), 2)));
}

}  // namespace
}  // namespace flexlot::test
