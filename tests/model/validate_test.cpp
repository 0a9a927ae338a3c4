#include <functional>

#include "support/testing.hpp"

namespace flexlot::test {
namespace {

std::string refusal_after(const std::function<void(Instance&)>& edit) {
  Instance plant = small_plant();
  edit(plant);
  return refusal([&] { validate(plant); });
}

TEST(Validate, NamesThePlaceOfABadNumber) {
  EXPECT_THAT(refusal_after([](Instance& p) {
                p.items[1].demand = {1, 2, -3, 4};
              }),
              AllOf(HasSubstr(R"(items[1] "Lemon", demand[2] (period "Mar"))"), HasSubstr("-3")));
  EXPECT_THAT(refusal_after([](Instance& p) { p.machines[1].capacity = NAN; }),
              HasSubstr("finite"));
  EXPECT_THAT(refusal_after([](Instance& p) { p.budget = 2e12; }), HasSubstr("limit of 1e12"));
  EXPECT_THAT(refusal_after([](Instance& p) { p.links[2].unit_time = 0; }),
              AllOf(HasSubstr(R"("Tonic" on "Line 2", unit_time)"), HasSubstr("above zero")));
  EXPECT_THAT(refusal_after([](Instance& p) {
                p.links[0].setup_cost = {1, 2};
              }),
              HasSubstr("2 values for 4 periods"));
}

TEST(Validate, RefusesBadNamesAndLinks) {
  EXPECT_THAT(refusal_after([](Instance& p) { p.items[2].name = "Cola"; }),
              HasSubstr("already the name of items[0]"));
  EXPECT_THAT(refusal_after([](Instance& p) { p.periods[3] = "Jan"; }), HasSubstr("periods[3]"));
  EXPECT_THAT(refusal_after([](Instance& p) { p.machines[0].name = ""; }), HasSubstr("empty"));
  EXPECT_THAT(refusal_after([](Instance& p) { p.items[0].name = "\xff"; }), HasSubstr("UTF-8"));
  EXPECT_THAT(refusal_after([](Instance& p) { p.links[4].item = 0; }), HasSubstr("same pair"));
  EXPECT_THAT(refusal_after([](Instance& p) { p.links[4].machine = 2; }),
              HasSubstr("no machine 2"));
}

TEST(Validate, AppliesTheLimits) {
  EXPECT_THAT(refusal_after([](Instance& p) { p.items.resize(10'001); }),
              HasSubstr("10,000 items"));
  EXPECT_THAT(refusal_after([](Instance& p) { p.machines.clear(); }), HasSubstr("at least one"));
  EXPECT_THAT(refusal_after([](Instance& p) {
                p.periods = numbered_periods(1000);
                p.links.resize(20'001);
              }),
              HasSubstr("20,000,000 link-periods"));
}

}  // namespace
}  // namespace flexlot::test
