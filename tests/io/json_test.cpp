#include "io/json_formats.hpp"
#include "io/json_skim.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

constexpr std::string_view kLeastInstance = R"({
"periods": 2,
"items": [{"name": "A", "demand": [1, 2]}],
"machines": [{"name": "M", "capacity": 5}],
"links": [{"item": "A", "machine": "M"}]
})";

std::string refusal_with(std::string_view from, std::string_view to) {
  std::string text(kLeastInstance);
  text.replace(text.find(from), from.size(), to);
  return refusal([&] { instance_from_json(text); });
}

TEST(JsonInstance, FillsInTheDefaults) {
  const Instance expected{.periods = {"1", "2"},
                          .budget = 0,
                          .items = {{"A", {1, 2}, 0, std::nullopt, 0}},
                          .machines = {{"M", 5}},
                          .links = {{0, 0, false, 1, 1, 0, 0, 0}}};
  EXPECT_EQ(instance_from_json(kLeastInstance), expected);
}

TEST(JsonInstance, TakesFieldsInAnyOrder) {
  EXPECT_EQ(instance_from_json(R"({"links": [{"machine": "M", "item": "A"}],
      "machines": [{"capacity": 5, "name": "M"}],
      "items": [{"demand": [1, 2], "backlog_cost": null, "name": "A"}], "periods": [1, "2"]})"),
            instance_from_json(kLeastInstance));
}

TEST(JsonInstance, ComesBackEqual) {
  for (int seed = 0; seed < 20; ++seed) {
    Instance plant = awkward_plant(seed, 4, 3, 1 + seed % 5);
    plant.items[0].name = "\"quoted\" \\ \n é";
    plant.periods[0] = seed % 2 == 0 ? "1" : "Jan";
    EXPECT_EQ(instance_from_json(to_json(plant)), plant) << "seed " << seed;
  }
}

TEST(JsonInstance, SuggestsTheFieldOrNameThatWasMeant) {
  EXPECT_THAT(refusal_with("demand", "demnad"),
              AllOf(HasSubstr(R"(line 3, items[0] "A")"), HasSubstr(R"(Did you mean "demand"?)")));
  EXPECT_THAT(refusal_with("machines", "machine"), HasSubstr(R"(Did you mean "machines"?)"));
  EXPECT_THAT(refusal_with(R"("machine": "M")", R"("machine": "m")"),
              AllOf(HasSubstr("line 5, links[0]"), HasSubstr(R"(Did you mean "M"?)")));
}

TEST(JsonInstance, NamesThePlaceAndValueOfAWrongType) {
  EXPECT_THAT(
      refusal_with("[1, 2]", R"([1, "2"])"),
      AllOf(HasSubstr("demand[1]"), HasSubstr(R"(the text "2")"), HasSubstr("without quotes")));
  EXPECT_THAT(refusal_with("[1, 2]", "[1,\n-2]"),
              AllOf(HasSubstr("line 4"), HasSubstr("-2 is negative")));
  EXPECT_THAT(refusal_with("[1, 2]", "[1, [2]]"), HasSubstr("demand[1]: found an array"));
  EXPECT_THAT(refusal_with("[1, 2]", "[]"), HasSubstr("the array is empty"));
  EXPECT_THAT(refusal_with("[1, 2]", "[1]"), HasSubstr("1 values for 2 periods"));
  EXPECT_THAT(refusal_with("5}", "null}"), HasSubstr("capacity: found null"));
  EXPECT_THAT(refusal_with(R"("M"}])", R"("M", "installed": 1}])"), HasSubstr("true or false"));
  EXPECT_THAT(refusal_with(R"([{"name": "M")", R"([7, {"name": "M")"), HasSubstr("machines[0]"));
  EXPECT_THAT(refusal_with(R"([{"item": "A", "machine": "M"}])", "{}"), HasSubstr("Give an array"));
  EXPECT_THAT(refusal_with(": 2,", ": 2.5,"), HasSubstr("whole number"));
  EXPECT_THAT(refusal([] { instance_from_json("[]"); }), HasSubstr("Give an object"));
}

TEST(JsonInstance, RefusesMissingAndRepeatedFields) {
  EXPECT_THAT(refusal_with(R"(, "capacity": 5)", ""), HasSubstr(R"("capacity" is missing)"));
  EXPECT_THAT(refusal_with("5}", R"(5, "capacity": 6})"), HasSubstr("also on line 4"));
  EXPECT_THAT(refusal_with("{", R"({"format": "flexlot-plan/1",)"),
              HasSubstr("flexlot-instance/1"));
}

TEST(JsonInstance, RefusesEveryTruncation) {
  for (std::size_t size = 0; size < kLeastInstance.size(); ++size) {
    EXPECT_THAT(refusal([&] { instance_from_json(kLeastInstance.substr(0, size)); }),
                HasSubstr("cut short"))
        << size;
  }
}

TEST(JsonInstance, PointsAtASyntaxError) {
  EXPECT_THAT(refusal_with("[1, 2]", "[1, 2,]"), HasSubstr("line 3, column 41"));
  EXPECT_THAT(refusal_with("5}", "1e999}"), HasSubstr("past the limit"));
}

TEST(JsonInstance, RefusesSizesPastTheLimits) {
  EXPECT_THAT(refusal_with("[1, 2]", std::string(100'000, '[')), HasSubstr("nested too deeply"));
  EXPECT_THAT(refusal_with(": 2,", ": 1e11,"), HasSubstr("limit of 1,000 periods"));
  std::string long_row = "[";
  for (int t = 0; t < 1001; ++t) long_row += "1,";
  EXPECT_THAT(refusal_with("[1, 2]", long_row), HasSubstr("limit of 1,000 periods"));
}

TEST(JsonInstance, IsSizedUpWithoutParsing) {
  Instance plant = awkward_plant(1, 7, 3, 5);
  plant.name = "items";
  plant.items[0].name = R"(], "links": [\)";
  for (const char* first_period : {"1", "a, b"}) {
    plant.periods[0] = first_period;
    EXPECT_THAT(skim_instance(to_json(plant)),
                testing::FieldsAre(5, 7, 3, plant.link_count(), 0, 0, 4));
  }
  // These links are not even valid, so only the skim can have counted them.
  std::string text = R"({"links": [)";
  for (int k = 0; k < 20'000; ++k) text += "{},";
  EXPECT_THAT(refusal([&] { instance_from_json(text + R"({}], "periods": 1000})"); }),
              HasSubstr("20,001 links over 1,000 periods"));
}

TEST(JsonPlan, ComesBackEqual) {
  const Instance plant = small_plant();
  Plan plan{.status = Status::kFeasible, .costs = {1, 2, 3, 4}, .lots = small_optimum()};
  plan.lots[0].quantity = 1.0 / 3;
  plan.lots[1].quantity = 5e14;
  const PlanFile read = parse_json_plan(to_json(plant, plan), plant);
  EXPECT_EQ(read.lots, plan.lots);
  EXPECT_EQ(read.stated_cost, 10);
}

TEST(JsonPlan, NeedsOnlyLotsWithKnownNames) {
  const Instance plant = small_plant();
  const auto read = [&](const std::string& period) {
    return parse_json_plan(R"({"note": {"by": ["me"]}, "lots": [
        {"item": "Tonic", "machine": "Line 2", "quantity": 7, "period": )" +
                               period + "}]}",
                           plant);
  };
  EXPECT_THAT(read(R"("Feb")").lots, ElementsAre(Lot{2, 1, 1, 7}));
  EXPECT_THAT(refusal([&] { read(R"("Fbr")"); }),
              AllOf(HasSubstr("line 2, lots[0]"), HasSubstr("no period")));
  EXPECT_THAT(refusal([&] { parse_json_plan("{}", plant); }), HasSubstr(R"("lots" is missing)"));
}

}  // namespace
}  // namespace flexlot::test
