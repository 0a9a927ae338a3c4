#include "solve/improver.hpp"

#include "flexlot/generate.hpp"
#include "prepare/prepared_plant.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

std::vector<Lot> improved(const Instance& plant, const Allowance& allowance, double length) {
  Incumbent incumbent(plant);
  incumbent.offer(search::first_plan(plant));
  const SolveOptions options;
  const flexlot::Run run{plant, options, allowance, incumbent};
  Improver(run, length).improve(allowance, 2);
  return incumbent.lots();
}

// So short a run has time only for regions.
TEST(Improver, AddsUpTheGainsOfTwoThreadsAndRepeats) {
  const Instance plant = prepare::prepare(generate({24, 8, 10, 1, {}, "overloaded"})).plant;
  const std::vector<Lot> lots = improved(plant, {Deadline(), 0.1}, 0.1);
  EXPECT_LT(checked_cost(plant, lots), 0.9 * checked_cost(plant, search::first_plan(plant)));
  EXPECT_EQ(improved(plant, {Deadline(), 0.1}, 0.1), lots);
}

TEST(Improver, LosesNothingWhenThreadsAreOutOfStep) {
  const Instance plant =
      prepare::prepare(generate({16, 3, 10, 2, {"storage", "overtime"}, "seasonal"})).plant;
  EXPECT_LE(checked_cost(plant, improved(plant, {Deadline(0.3)}, 0.1)),
            checked_cost(plant, search::first_plan(plant)));
}

}  // namespace
}  // namespace flexlot::test
