#include "flexlot/report.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

TEST(Summary, AnswersAPlannersFirstQuestions) {
  const Instance plant = small_plant();
  Plan plan{.status = Status::kFeasible, .lower_bound = 2663, .lots = small_optimum()};
  plan.lots[6].quantity -= 5;
  plan.costs = check(plant, plan.lots).costs;
  const std::string text = summarize(plant, plan);
  for (const char* part :
       {"Cost 2,773, with a proven gap of 3.97%", "backlog       120", "Links to buy: 1, for 25",
        "Cola  on Line 2", "Lemon  in 2 periods  at worst 5 in period Mar  5 never made",
        "Line 1  98%  full in 2 of 3 working periods"}) {
    EXPECT_THAT(text, HasSubstr(part));
  }
}

TEST(Summary, KeepsNamesFromSteeringTheTerminal) {
  Instance plant = small_plant();
  plant.name = plant.items[0].name = plant.machines[1].name = plant.periods[2] = "{}\x1b[2J\r";
  std::vector<Lot> lots = small_optimum();
  lots[0].period = 2;
  const std::string text = summarize(plant, check(plant, lots));
  EXPECT_THAT(text, AllOf(HasSubstr("1 fault"), HasSubstr("{}\\u001b[2J")));
  EXPECT_EQ(text.find_first_of("\x1b\r"), std::string::npos);
}

TEST(Summary, AlignsNamesWithAccents) {
  Instance plant = small_plant();
  plant.machines[0].name = "Línea 1";
  EXPECT_THAT(summarize(plant, check(plant, small_optimum())),
              AllOf(HasSubstr("  Línea 1  98%"), HasSubstr("  Line 2   81%")));
}

}  // namespace
}  // namespace flexlot::test
