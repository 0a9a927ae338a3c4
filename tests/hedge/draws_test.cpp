#include "hedge/draws.hpp"

#include "hedge/statistics.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

using Draw = std::vector<Scenario> (*)(const Instance&, int, Random);

TEST(Draws, AreLognormalWithMeanOneAndIndependentBetweenItems) {
  Instance plant{.periods = {"1", "2"}, .items = {{"A", {1, 3}}, {"B", 1}, {"Certain", 5}}};
  plant.items[0].forecast_error = 0.25;
  plant.items[1].forecast_error = 0.5;
  constexpr int kCount = 4000;
  const hedging::Futures futures{std::vector(kCount, 1.0 / kCount), true};
  for (const Draw draw : {hedging::stratified_draws, hedging::independent_draws}) {
    std::array<std::vector<double>, 2> factors;
    for (const Scenario& scenario : draw(plant, kCount, Random(1))) {
      ASSERT_EQ(scenario.demand.size(), 2);
      ASSERT_THAT(scenario.demand.at(0)[1], about(3 * scenario.demand.at(0)[0]));
      for (const int i : {0, 1}) factors[i].push_back(scenario.demand.at(i)[0]);
    }
    for (const int i : {0, 1}) {
      const double error = plant.items[i].forecast_error;
      const Estimate mean = futures.mean_of(factors[i]);
      EXPECT_NEAR(mean.mean, 1, draw == hedging::stratified_draws ? 1e-8 : 3 * mean.standard_error);
      EXPECT_NEAR(mean.standard_error * std::sqrt(kCount), error, 0.05 * error);
      const double median = 1 / std::sqrt(1 + error * error);
      const auto below = std::ranges::count_if(factors[i], [&](double it) { return it < median; });
      EXPECT_NEAR(static_cast<double>(below), kCount / 2.0, 100);
    }
    EXPECT_NEAR(futures.correlation(factors[0], factors[1]), 0, 0.05);
  }
}

TEST(Futures, GiveTheTextbookFigures) {
  const hedging::Futures sample{{0.25, 0.25, 0.25, 0.25}, true};
  const std::vector<double> values = {2, 9, 4, 5};
  EXPECT_THAT(sample.mean_of(values).standard_error, about(std::sqrt(26.0 / 3 / 4)));
  EXPECT_THAT(sample.mean_of_highest(values, 0.1), about(9));
  EXPECT_THAT(sample.mean_of_highest(values, 0.3), about((0.25 * 9 + 0.05 * 5) / 0.3));
}

}  // namespace
}  // namespace flexlot::test
