#include "model/shortfall.hpp"

#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// Two never-late items on one machine, which they fill exactly by the end of "Tue".
Instance just_enough() {
  return {.periods = {"Mon", "Tue", "Wed"},
          .items = {{"Bolt", {4, 5, 0}}, {"Nut", {0, 9, 1}}},
          .machines = {{"Press", 10}, {"Spare", 10}},
          .links = {{.item = 0, .installed = true, .setup_time = 1},
                    {.item = 1, .installed = true, .setup_time = 1}}};
}

std::string shortfall_of(const Instance& plant) { return find_shortfall(plant).value_or("none"); }

TEST(Shortfall, AnExactFitIsNoShortfall) { EXPECT_EQ(shortfall_of(just_enough()), "none"); }

TEST(Shortfall, NamesAnItemThatIsTooMuchAlone) {
  Instance plant = just_enough();
  plant.items[1].demand = {0, 19, 0};
  EXPECT_THAT(shortfall_of(plant), AllOf(HasSubstr(R"("Nut")"), HasSubstr(R"(period "Tue")"),
                                         HasSubstr("at most 18"), Not(HasSubstr("Bolt"))));
}

TEST(Shortfall, NamesItemsThatAreTooMuchTogether) {
  Instance plant = just_enough();
  plant.items[1].demand = {0, 10, 0};
  EXPECT_THAT(shortfall_of(plant), AllOf(HasSubstr(R"("Bolt", "Nut")"),
                                         HasSubstr(R"(period "Tue")"), HasSubstr(R"("Press")")));
}

TEST(Shortfall, NamesItemsThatTheBudgetCannotAllLink) {
  Instance plant = just_enough();
  plant.links = {{.item = 0, .machine = 0, .cost = 3}, {.item = 1, .machine = 1, .cost = 4}};
  plant.budget = 6;
  EXPECT_THAT(
      shortfall_of(plant),
      AllOf(HasSubstr(R"("Bolt" in period "Mon", "Nut" in period "Tue")"), HasSubstr("cost 7")));
  plant.budget = 3;
  EXPECT_THAT(shortfall_of(plant), AllOf(HasSubstr(R"("Nut")"), HasSubstr("no link")));
}

TEST(Shortfall, NeverCondemnsAPlantThatHasAPlan) {
  int condemned = 0;
  for (int seed = 0; seed < 400; ++seed) {
    const Instance plant = tiny_whole_plant(seed);
    if (!find_shortfall(plant)) continue;
    ++condemned;
    EXPECT_FALSE(brute_force(plant)) << "seed " << seed;
  }
  EXPECT_GT(condemned, 10);
}

}  // namespace
}  // namespace flexlot::test
