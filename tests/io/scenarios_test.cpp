// Scenarios and forecast errors, in JSON and in tables.
#include "flexlot/io.hpp"
#include "support/books.hpp"

namespace flexlot::test {
namespace {

std::string json_with_scenarios(const std::string& scenarios) {
  return R"({"scenarios": [)" + scenarios + R"(], "periods": 2, "links": [],
    "items": [{"name": "A", "demand": 1}, {"name": "B", "demand": 2}],
    "machines": [{"name": "M", "capacity": 5}]})";
}

TEST(JsonScenarios, MayStandBeforeTheirNamesAndComeBackAsWritten) {
  const Instance plant = instance_from_json(json_with_scenarios(
      R"({"name": "x", "demand": {"B": [3, 4], "A": 7}}, {"name": "y", "weight": 2, "capacity": {"M": 0}})"));
  EXPECT_THAT(plant.scenarios,
              ElementsAre(Scenario{"x", 1, {{0, 7}, {1, {3, 4}}}}, Scenario{"y", 2, {}, {{0, 0}}}));
  EXPECT_EQ(instance_from_json(to_json(plant)), plant);
}

TEST(JsonScenarios, FaultsNameTheirPlace) {
  const std::map<std::string, std::string> faults = {
      {R"({"name": "x", "demand": {"C": 1}})", "line 1, scenarios[0], demand: "},
      {R"({"name": "x", "demand": {"A": -1}})", "demand of \"A\": -1 is negative"},
      {R"({"name": "x", "demand": {"A": [1]}})", "\"x\", \"A\", demand: 1 values for 2"},
      {R"({"name": "x", "demand": {"A": 1, "A": 2}})", "given twice"},
      {R"({"name": "x", "demand": {"A": {"1": 2}}})", "found an object"},
      {R"({"name": "x", "demand": [1, 2]})", "an object of names"},
      {R"({"name": "x", "wieght": 2})", "Did you mean \"weight\""},
      {R"({"name": "x"}, {"name": "x"})", "already the name"},
      {R"({"name": "x", "weight": 0})", "every weight is 0"}};
  for (const auto& fault : faults) {
    EXPECT_THAT(refusal([&] { instance_from_json(json_with_scenarios(fault.first)); }),
                HasSubstr(fault.second));
  }
}

TEST(TableScenarios, AListTakesValuesFactorsAndWildcardsAndTheSpecificRowWins) {
  const Instance plant = with("scenarios",
                              "Scenario,Probability,item,machine,period,demand,capacity,factor\n"
                              "As planned,50%\n"
                              "Boom,30%,Lemon,,Feb,7\n"
                              "boom,,*,,,,,200%\n"
                              "Fire,20%,,Line 2,Mar,,0\n"
                              ",,,Line 1,,,600\n")
                             .read();
  EXPECT_THAT(plant.scenarios,
              ElementsAre(Scenario{"As planned", 0.5},
                          Scenario{"Boom", 0.3, {{0, {2580, 260, 0}}, {1, {80.5, 7, 110}}}},
                          Scenario{"Fire", 0.2, {}, {{0, 600}, {1, {160.5, 160.5, 0}}}}));
}

TEST(TableScenarios, ARuleUnderTheTableIsNoScenario) {
  EXPECT_THAT(with("scenarios", "scenario,weight\nAs planned\n-----\n").read().scenarios,
              ElementsAre(Scenario{"As planned"}));
}

TEST(TableScenarios, MayHaveAColumnForEachPeriod) {
  const Instance plant =
      with("scenarios", "scenario;item;machine;Jan;Feb;Mar\nx;Cola;;1;;3\nx;;Line 1;;0;\n").read();
  EXPECT_THAT(plant.scenarios,
              ElementsAre(Scenario{"x", 1, {{0, {1, 130, 3}}}, {{0, {1200, 0, 1200}}}}));
  EXPECT_EQ(with("scenarios", "scenario,item,factor\nx,Cola,0.5\n")
                .read()
                .scenarios.at(0)
                .demand.at(0)[0],
            645);
}

TEST(TableScenarios, ConvertTheirUnits) {
  Folder folder(
      Files{{"machines.csv", "machine,capacity (h)\nLine 1,10\nLine 2,10\n"},
            {"scenarios.csv",
             "scenario,item,machine,demand (000),capacity (min)\nx,Cola,,2\nx,,Line 1,,90\n"}});
  EXPECT_THAT(folder.read().scenarios, ElementsAre(Scenario{"x", 1, {{0, 2000}}, {{0, 1.5}}}));
}

TEST(TableScenarios, FaultsNameTheirPlace) {
  const auto faults = [](const std::string& rows) {
    return with("scenarios", "scenario,weight,item,machine,period,demand,capacity,factor\n" + rows)
        .faults();
  };
  EXPECT_THAT(faults("x,1,Colla,,,5\n"), only("C2", "Did you mean \"Cola\""));
  EXPECT_THAT(faults("x,1,Cola,Line 1,,5\n"), only("row 2", "Name one of the two"));
  EXPECT_THAT(faults("x,1,,,,5\n"), only("row 2", "Name one of the two"));
  EXPECT_THAT(faults("x,1,Cola,,,,5\n"), only("G2", "headed demand"));
  EXPECT_THAT(faults("x,1,Cola,,,5,,2\n"), only("row 2", "either a demand or a factor"));
  EXPECT_THAT(faults("x,1,Cola\n"), only("row 2", "either a demand or a factor"));
  EXPECT_THAT(faults("x,1,Cola,,Jan,5\nx,,Cola,,Jan,6\n"), only("3", "row 2"));
  EXPECT_THAT(faults("x,1\nx,2\n"), only("B3", "the weight 1"));
  EXPECT_THAT(faults("x,0.2\ny\n"), only("B3", "has no weight"));
  EXPECT_THAT(faults("x,0.2\ny,much\n"), only("B3", "much"));
  EXPECT_THAT(faults(",1,Cola,,,5\n"), only("A2", "blank"));
}

TEST(TableScenarios, AForecastErrorIsAShareOrAPercentage) {
  const auto folder = [](const std::string& heading, const std::string& cell) {
    return with("items", "item," + heading + "\nCola," + cell + "\nLemon,\n");
  };
  EXPECT_EQ(folder("forecast_error", "0.25").read().items[0].forecast_error, 0.25);
  EXPECT_EQ(folder("Forecast error", "25%").read().items[0].forecast_error, 0.25);
  EXPECT_EQ(folder("Forecast error (%)", "25").read().items[0].forecast_error, 0.25);
  EXPECT_THAT(folder("forecast_error", "25").faults(), only("B2", "0.25 for 25%"));
  EXPECT_THAT(folder("forecast error %", "0.25").faults(), only("B2", "ambiguous"));
}

}  // namespace
}  // namespace flexlot::test
