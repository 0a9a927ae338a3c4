#include "flexlot/flexlot.hpp"
#include "io/json_formats.hpp"
#include "report/frontier_pages.hpp"
#include "report/plan_pages.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

constexpr const char* kOddAssumption = "=1+1 <b>\"{}\"\x1b[2J";

Instance assuming_plant() {
  Instance plant = small_plant();
  plant.assumptions = {kOddAssumption, "A second."};
  return plant;
}

TEST(Assumptions, AreInEveryPlan) {
  const Instance plant = assuming_plant();
  const SolveOptions brief{.work_limit = 0.001, .threads = 1};
  const Frontier curve = frontier(plant, {.budgets = {25}, .work_limit = 0.001, .threads = 1});
  const Frontier read = parse_json_frontier(to_json(plant, curve), plant, {});
  for (const Plan& plan :
       {solve(plant, brief), review(plant, small_optimum(), brief), review(plant, {}, brief),
        curve.points.back().plan, curve.designs.front().plan, read.points.back().plan}) {
    EXPECT_EQ(plan.assumptions, plant.assumptions);
    EXPECT_THAT(to_json(plant, plan), HasSubstr(R"("=1+1 <b>\"{}\"\u001b[2J",)"));
  }
}

TEST(Assumptions, ComeFirstAndStayText) {
  const Instance plant = assuming_plant();
  const Plan plan{.status = Status::kFeasible, .lots = small_optimum()};
  const Frontier curve{.points = {{25, 25, plan}}};
  for (const std::string& text : {summarize(plant, plan), summarize(plant, Plan{}),
                                  summarize(plant, check(plant, {})), summarize(plant, curve)}) {
    EXPECT_THAT(text, testing::StartsWith("Assumptions: 2\n  =1+1 <b>\"{}\"\\u001b[2J\n  A sec"));
  }
  for (const std::string& page :
       {to_html(plant, plan), to_html(plant, Plan{}), to_html(plant, curve)}) {
    EXPECT_THAT(page, AllOf(HasSubstr("<main>\n<section id=\"assumptions\">"),
                            HasSubstr("=1+1 &#60;b&#62;")));
  }
  for (const auto& pages :
       {plan_pages(plant, plan), plan_pages(plant, {}), frontier_pages(plant, curve)}) {
    EXPECT_EQ(pages[0].rows[0].back().text, kOddAssumption);
  }
}

TEST(Assumptions, ShowNothingIfThereAreNone) {
  const Plan plan{.status = Status::kFeasible, .lots = small_optimum()};
  EXPECT_THAT(summarize(small_plant(), plan) + to_html(small_plant(), plan),
              Not(HasSubstr("Assumptions")));
  EXPECT_EQ(plan_pages(small_plant(), plan)[0].rows[0][0].text, "Plant");
}

TEST(Assumptions, MayOutnumberThePeriodsInAPlanFile) {
  Plan plan{.status = Status::kFeasible, .lots = small_optimum()};
  plan.assumptions.assign(kMaxPeriods + 1, "One.");
  EXPECT_EQ(parse_json_plan(to_json(small_plant(), plan), small_plant()).lots, plan.lots);
}

}  // namespace
}  // namespace flexlot::test
