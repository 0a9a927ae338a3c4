#include "flexlot/solve.hpp"

#include <stdexcept>
#include <thread>

#include "flexlot/generate.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

class EachMethod : public testing::TestWithParam<Method> {
 protected:
  static SolveOptions options(double work) {
    return {.method = GetParam(), .work_limit = work, .threads = 2};
  }
};

INSTANTIATE_TEST_SUITE_P(Solve, EachMethod, testing::Values(Method::kAuto, Method::kMip),
                         [](const auto& test) { return std::string(to_string(test.param)); });

TEST_P(EachMethod, ProvesTheSmallExample) {
  Instance plant = small_plant();
  const Plan plan = solve(plant, options(10));
  EXPECT_EQ(plan.status, Status::kOptimal);
  EXPECT_EQ(plan.cost(), 2663);
  EXPECT_THAT(plan.lower_bound.value_or(0), about(2663));
  EXPECT_THAT(plan.new_links, ElementsAre(3));
  plant.budget = 20;
  EXPECT_EQ(solve(plant, options(10)).cost(), 9565);
}

TEST_P(EachMethod, AgreesWithBruteForce) {
  for (int seed = 100; seed < 140; ++seed) {
    SCOPED_TRACE(seed);
    const Instance whole = tiny_whole_plant(seed);
    const Instance plant = in_other_units(whole, 0.013, 1.0 / 60, 37.5);
    const std::optional<Optimum> truth = brute_force(whole);
    const Plan plan = solve(plant, options(1));
    EXPECT_EQ(plan.status, truth ? Status::kOptimal : Status::kInfeasible);
    if (truth) {
      EXPECT_THAT(checked_cost(plant, plan.lots), about(0.013 * truth->cost));
    }
  }
}

TEST_P(EachMethod, ReturnsNoWorseThanItsStartEvenWithNoTime) {
  SolveOptions hurried = options(1);
  hurried.time_limit = 0;
  hurried.start = small_optimum();
  EXPECT_EQ(solve(small_plant(), hurried).cost(), 2663);
}

TEST_P(EachMethod, WarnsOfAnInvalidStartAndGoesOn) {
  std::string warning;
  SolveOptions settings = options(1);
  settings.start = std::vector<Lot>{{0, 0, 2, 50}};
  settings.on_warning = [&](const std::string& text) { warning = text; };
  EXPECT_EQ(solve(small_plant(), settings).cost(), 2663);
  EXPECT_THAT(warning, HasSubstr(R"("Line 1" is over capacity in period "Mar")"));
}

TEST_P(EachMethod, StopsWhenAskedAndCallsBackOnTheCallersThread) {
  const Instance plant = square_plant(1, 12, 15);
  const std::thread::id caller = std::this_thread::get_id();
  bool has_seen_a_plan = false;
  SolveOptions settings{.method = GetParam(), .time_limit = 1e6, .threads = 2};
  settings.on_progress = [&](const Progress& progress) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    has_seen_a_plan = progress.cost.has_value();
  };
  settings.should_stop = [&] { return has_seen_a_plan; };
  const Plan plan = solve(plant, settings);
  EXPECT_EQ(plan.status, Status::kFeasible);
  EXPECT_EQ(checked_cost(plant, plan.lots), plan.cost());
}

TEST_P(EachMethod, PassesOnWhatACallbackThrows) {
  SolveOptions settings = options(1e6);
  settings.should_stop = []() -> bool { throw std::domain_error("the caller's own"); };
  EXPECT_THROW(solve(square_plant(1, 12, 15), settings), std::domain_error);
}

TEST_P(EachMethod, RepeatsItselfUnderAWorkLimit) {
  const Instance plant = generate({4, 2, 6, 3});
  EXPECT_EQ(solve(plant, options(0.03)).lots, solve(plant, options(0.03)).lots);
}

TEST_P(EachMethod, ProvesInfeasibilityThatIsNotPlain) {
  // There is time enough in all, but not for the setups that making some early would take.
  const Instance plant{.periods = {"1", "2"},
                       .items = {{"A", {1, 5}}, {"B", {1, 5}}},
                       .machines = {{"M", 9}},
                       .links = {{.installed = true, .setup_time = 3},
                                 {.item = 1, .installed = true, .setup_time = 3}}};
  const Plan plan = solve(plant, options(1));
  EXPECT_EQ(plan.status, Status::kInfeasible);
  EXPECT_THAT(plan.reason, HasSubstr("short in period"));
}

TEST_P(EachMethod, HandlesPlantsWithNothingToDecide) {
  Instance plant{.periods = {"1", "2"}, .items = {{"A", 3, 1, 10}}, .machines = {{"M", 5}}};
  Plan plan = solve(plant, options(1));
  EXPECT_EQ(plan.status, Status::kOptimal);
  EXPECT_EQ(plan.cost(), 90);

  plant.items[0] = {"A", 0};
  plan = solve(plant, options(1));
  EXPECT_EQ(plan.status, Status::kOptimal);
  EXPECT_EQ(plan.gap(), 0);
}

TEST_P(EachMethod, StopsAtTheWantedGapWithoutCallingThePlanOptimal) {
  const SolveOptions settings{.method = GetParam(), .time_limit = 200, .threads = 2, .gap = 0.4};
  const Plan plan = solve(generate({12, 2, 13, 1}), settings);
  EXPECT_LE(plan.gap().value_or(1), 0.4);
  EXPECT_EQ(plan.status, Status::kFeasible);
}

TEST(Solve, AutoProvesABoundOnPlantsTooLargeForTheMip) {
  for (const Instance& plant : {square_plant(1, 8, 8), generate({20, 4, 13, 1})}) {
    const Plan plan = solve(plant, {.work_limit = 0.3, .threads = 2});
    EXPECT_THAT(plan.gap().value_or(1), testing::AllOf(testing::Gt(0), testing::Lt(0.25)));
  }
}

TEST(Solve, BothMethodsAgreeOnAwkwardPlants) {
  for (int seed = 0; seed < many(20); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = awkward_plant(seed, 3, 2, 4);
    const Plan by_mip = solve(plant, {.method = Method::kMip, .work_limit = 100});
    const Plan by_auto = solve(plant, {.work_limit = 100, .threads = 1});
    EXPECT_EQ(by_auto.status, by_mip.status);
    EXPECT_THAT(by_auto.cost(), about(by_mip.cost()));
  }
}

TEST(Solve, MipRefusesAModelThatItCannotHold) {
  EXPECT_THAT(refusal([] { solve(square_plant(1, 40, 700), {.method = Method::kMip}); }),
              HasSubstr("Use method auto"));
}

TEST(Solve, RefusesBadOptions) {
  const Instance plant = small_plant();
  EXPECT_THAT(refusal([&] { solve(plant, {.time_limit = -1}); }), HasSubstr("time limit"));
  EXPECT_THAT(refusal([&] { solve(plant, {.gap = 1}); }), HasSubstr("0.01 for 1%"));
  EXPECT_THAT(refusal([&] { solve(plant, {.threads = -1}); }), HasSubstr("threads"));
  EXPECT_THAT(refusal([&] { solve(plant, {.simd = "mmx"}); }), HasSubstr("plain"));
  EXPECT_THAT(refusal([] { method_named("cplex"); }), HasSubstr("auto, mip"));
}

}  // namespace
}  // namespace flexlot::test
