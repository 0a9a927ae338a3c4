// The search under the rules of lots and stock.
#include "flexlot/generate.hpp"
#include "flexlot/solve.hpp"
#include "search/search.hpp"
#include "support/brute_force.hpp"
#include "support/search_state.hpp"

namespace flexlot::test {
namespace {

constexpr int kSearchedPlants = 300;

TEST(SearchRules, ValuesBruteForceOptimaAtTheirCost) {
  int off_grid = 0;
  for (int seed = 0; seed < many(kSearchedPlants); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = tiny_rule_plant(seed);
    const std::optional<Optimum> truth = brute_force(plant);
    if (!truth) continue;
    const prepare::PreparedPlant net = prepare::net_out(plant);
    SearchState subject(net.plant);
    subject.state.load(to_allocations(subject.plant, truth->lots));
    // Two lots that fill a machine exactly may not fit once both are rounded up to the grid.
    off_grid += subject.state.is_valid() ? 0 : 1;
    if (!subject.state.is_valid()) continue;
    EXPECT_NEAR(net.sunk_cost + subject.plant.in_money(subject.state.cost()), truth->cost, 1e-3);
  }
  EXPECT_LE(off_grid, many(kSearchedPlants) / 500);
}

TEST(SearchRules, KnowsItsOwnCostAndNearlyAlwaysFindsTheOptimum) {
  int missed = 0;
  for (int seed = 0; seed < many(kSearchedPlants); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = tiny_rule_plant(seed);
    const std::optional<Optimum> truth = brute_force(plant);
    if (!truth) continue;
    const prepare::PreparedPlant prepared = prepare::prepare(plant);
    std::optional<double> own;
    search::SearchOptions options;
    options.work = 0.004;
    options.on_progress = [&](std::optional<double> cost, std::int64_t /*moves*/) { own = cost; };
    const double cost =
        checked_cost(plant, prepared.whole_lots(search::search(prepared.plant, options)));
    EXPECT_NEAR(prepared.sunk_cost + own.value_or(-1), cost, 0.01);
    EXPECT_GE(cost, truth->cost - 1e-3);
    missed += cost > truth->cost + 0.1 ? 1 : 0;
  }
  EXPECT_LE(missed, 1 + many(kSearchedPlants) / 50);
}

TEST(SearchRules, TheFirstPlanBreaksNoRuleButLateness) {
  for (int seed = 0; seed < many(200); ++seed) {
    const Instance plant = varied_rule_plant(seed);
    for (const Fault& fault : check(plant, search::first_plan(plant)).faults) {
      EXPECT_EQ(fault.rule, Rule::kNeverLate) << "seed " << seed << ": " << fault.message;
    }
  }
}

TEST(SearchRules, RepairsAStartThatBreaksThem) {
  Instance plant = generate({12, 4, 12, 1});
  const Plan earlier = solve(plant, {.work_limit = 0.1, .threads = 1});
  for (Link& link : plant.links) link.lot_multiple = 5;
  SolveOptions repairing{.work_limit = 0.005, .threads = 1};
  repairing.start = earlier.lots;
  std::string warning;
  repairing.on_warning = [&](const std::string& text) { warning = text; };
  const Plan repaired = solve(plant, repairing);
  EXPECT_THAT(warning, HasSubstr("repaired"));
  const auto is_kept = [&](const Lot& lot) {
    return std::ranges::any_of(repaired.lots, [&](const Lot& other) {
      return other.item == lot.item && other.machine == lot.machine && other.period == lot.period;
    });
  };
  EXPECT_GT(std::ranges::count_if(earlier.lots, is_kept),
            0.8 * static_cast<double>(earlier.lots.size()));
}

}  // namespace
}  // namespace flexlot::test
