#include "search/search.hpp"

#include "flexlot/generate.hpp"
#include "flexlot/io.hpp"
#include "search/annealer.hpp"
#include "search/first_plan.hpp"
#include "search/kernel_choice.hpp"
#include "support/allocations.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

std::vector<Lot> searched(const Instance& plant, double work, int threads = 1) {
  search::SearchOptions options;
  options.work = work;
  options.threads = threads;
  return search::search(plant, options);
}

TEST(Search, AloneFindsTheSmallExamplesOptima) {
  Instance plant = small_plant();
  EXPECT_NEAR(checked_cost(plant, searched(plant, 0.02)), 2663, 1);
  plant.budget = 20;
  EXPECT_NEAR(checked_cost(plant, searched(plant, 0.02)), 9565, 1);
}

TEST(Search, NeverBeatsBruteForceAndNearlyAlwaysMatchesIt) {
  int feasible = 0;
  int matched = 0;
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = tiny_whole_plant(seed);
    const std::optional<Optimum> truth = brute_force(plant);
    if (!truth) continue;
    const double cost = checked_cost(plant, searched(plant, 0.004));
    EXPECT_GE(cost, truth->cost - 1e-6);
    ++feasible;
    matched += cost <= truth->cost + 0.1 ? 1 : 0;
  }
  EXPECT_GE(matched, feasible - 2);
}

TEST(Search, TakesTheSameStepsInOtherUnits) {
  const Instance plant = square_plant(1, 6, 12);
  const Instance other = in_other_units(plant, 0.013, 1.0 / 60, 37.5);
  EXPECT_THAT(checked_cost(other, searched(other, 0.02)),
              about(0.013 * checked_cost(plant, searched(plant, 0.02))));
}

TEST(Search, RepeatsItselfOnSeveralThreads) {
  const Instance plant = generate({12, 4, 20, 1});
  const std::vector<Lot> lots = searched(plant, 0.02, 3);
  EXPECT_LT(checked_cost(plant, lots), checked_cost(plant, search::first_plan(plant)));
  EXPECT_EQ(searched(plant, 0.02, 3), lots);
}

TEST(Search, AllocatesNothingInItsLoop) {
  const search::ScaledPlant plant(generate({12, 4, 20, 1}));
  const auto lots = make_first_plan(plant);
  search::Annealer annealer(plant, search::choose_kernel("auto"), tuning_for(plant, lots), lots,
                            Random(1));
  const std::int64_t before = allocation_count();
  if (before == 0) GTEST_SKIP() << "allocations are not counted under a sanitizer";
  for (int step = 0; step < 200; ++step) annealer.step(step / 200.0);
  EXPECT_EQ(allocation_count(), before);
}

TEST(Search, ComesCloseToPublishedOptima) {
  if (!exists(benchmark_file("F1.DAT"))) GTEST_SKIP() << "the Trigeiro files are absent";
  for (const auto& [file, optimum] : {std::pair("G30.DAT", 37809), {"G57.DAT", 136509}}) {
    const Instance plant = read_instance(benchmark_file(file));
    const double cost = checked_cost(plant, searched(plant, 0.08));
    EXPECT_GE(cost, optimum - 1e-3) << file;
    EXPECT_LE(cost, optimum * 1.03) << file;
  }
}

}  // namespace
}  // namespace flexlot::test
