#include "flexlot/solve.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

class UnderADesign : public testing::TestWithParam<Method> {
 protected:
  static SolveOptions under(Design design) {
    return {.method = GetParam(), .work_limit = 1, .threads = 1, .design = design};
  }
};

INSTANTIATE_TEST_SUITE_P(Solve, UnderADesign, testing::ValuesIn(all_methods()),
                         [](const auto& test) { return std::string(to_string(test.param)); });

TEST_P(UnderADesign, NoBoundIsGivenForTheWholeProblem) {
  SolveOptions options = under(Design::kDedicated);
  options.on_progress = [](const Progress& progress) { EXPECT_FALSE(progress.lower_bound); };
  const Plan plan = solve(small_plant(), options);
  // 9565 is optimal for the design, and the whole problem has a plan of 2663.
  EXPECT_EQ(plan.cost(), 9565);
  EXPECT_EQ(plan.status, Status::kFeasible);
  EXPECT_EQ(plan.lower_bound, std::nullopt);
  EXPECT_THAT(plan.design_bound.value_or(9565), about(9565));
  EXPECT_EQ(plan.design, Design::kDedicated);
}

TEST_P(UnderADesign, TheBudgetMustBuyAllOfIt) {
  Instance plant = small_plant();
  EXPECT_THAT(refusal([&] { solve(plant, under(Design::kTotal)); }),
              HasSubstr("its new links cost 35, and the budget is 30"));
  plant.budget = 35;
  const Plan plan = solve(plant, under(Design::kTotal));
  EXPECT_LE(checked_cost(plant, plan.lots), 2663);
  EXPECT_EQ(plan.new_links, check(plant, plan.lots).new_links);
}

TEST_P(UnderADesign, ThePlantIsNotCalledInfeasibleIfOnlyTheDesignIs) {
  Instance plant = small_plant();
  plant.items[0].backlog_cost.reset();
  const Plan plan = solve(plant, under(Design::kDedicated));
  EXPECT_EQ(plan.status, Status::kUnknown);
  EXPECT_THAT(plan.reason, HasSubstr("Design dedicated allows no plan, though other links may"));
}

TEST_P(UnderADesign, AStartLosesItsLotsOnOtherLinks) {
  std::string warning;
  SolveOptions options = under(Design::kDedicated);
  options.start = small_optimum();
  options.on_warning = [&](const std::string& text) { warning += text; };
  EXPECT_EQ(solve(small_plant(), options).cost(), 9565);
  EXPECT_THAT(warning, HasSubstr(R"(it makes "Cola" on "Line 2")"));
}

}  // namespace
}  // namespace flexlot::test
