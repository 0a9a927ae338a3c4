#include "io/json_formats.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// The changeovers come before the names that they use.
constexpr std::string_view kPlantWithSetups = R"({
"changeovers": [{"from": "Dark", "to": "B", "time": 2},
                {"machine": "N", "from": "B", "to": "Dark", "cost": 3}],
"periods": 1,
"machines": [{"name": "M", "capacity": 5, "initial_setup": null},
             {"name": "N", "capacity": 5, "keeps_setup": true, "initial_setup": "B"}],
"items": [{"name": "A", "demand": 1, "family": "Dark"}, {"name": "B", "demand": 1}],
"links": [{"item": "A", "machine": "N"}]
})";

TEST(JsonSetups, AreReadWithTheirDefaults) {
  const Instance plant = instance_from_json(kPlantWithSetups);
  EXPECT_THAT(plant.changeovers,
              ElementsAre(Changeover{"Dark", "B", 2, 0}, Changeover{"B", "Dark", 0, 3, 1}));
  EXPECT_THAT(plant.machines, ElementsAre(Machine{"M", 5}, Machine{"N", 5, 0, 0, true, 1}));
  EXPECT_EQ(plant.items[0].family_name(), "Dark");
  EXPECT_EQ(plant.items[1].family_name(), "B");
}

TEST(JsonSetups, ComeBackEqual) {
  for (int seed = 0; seed < 40; ++seed) {
    const Instance plant = awkward_setup_plant(seed, 4, 3, 1 + seed % 4);
    EXPECT_EQ(instance_from_json(to_json(plant)), plant) << "seed " << seed;
  }
}

TEST(JsonSetups, AreNotWrittenForAPlantWithoutThem) {
  for (const char* field : {"keeps_setup", "initial_setup", "family", "changeovers"})
    EXPECT_THAT(to_json(small_plant()), Not(HasSubstr(field)));
}

TEST(JsonSetups, AreRefusedWithThePlaceOfTheFault) {
  const auto refused = [](std::string_view from, std::string_view to) {
    std::string text(kPlantWithSetups);
    text.replace(text.find(from), from.size(), to);
    return refusal([&] { validate(instance_from_json(text)); });
  };
  EXPECT_THAT(refused(R"("time")", R"("tmie")"),
              AllOf(HasSubstr("changeovers[0]"), HasSubstr(R"(Did you mean "time"?)")));
  EXPECT_THAT(refused(R"("machine": "N", "from")", R"("machine": "n", "from")"),
              AllOf(HasSubstr("line 3, changeovers[1], machine"), HasSubstr(R"(mean "N"?)")));
  EXPECT_THAT(refused(R"("initial_setup": "B")", R"("initial_setup": "b")"),
              AllOf(HasSubstr("line 6, machines[1], initial_setup"), HasSubstr(R"(mean "B"?)")));
  EXPECT_THAT(refused(R"("from": "Dark", )", ""),
              AllOf(HasSubstr("changeovers[0]"), HasSubstr("from")));
  EXPECT_THAT(refused(R"("cost": 3)", R"("cost": -3)"),
              AllOf(HasSubstr("changeovers[1]"), HasSubstr("negative")));
  EXPECT_THAT(refused(R"("time": 2)", R"("time": [2])"), HasSubstr("changeovers[0]"));
  EXPECT_THAT(refused("true", R"("yes")"), AllOf(HasSubstr("keeps_setup"), HasSubstr("yes")));
  EXPECT_THAT(refused(R"("family": "Dark")", R"("family": "Darl")"),
              HasSubstr(R"(no item has the family "Dark")"));
}

}  // namespace
}  // namespace flexlot::test
