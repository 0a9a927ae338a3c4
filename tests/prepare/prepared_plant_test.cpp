#include "prepare/prepared_plant.hpp"

#include "model/requirements.hpp"
#include "prepare/parts.hpp"
#include "support/brute_force.hpp"
#include "support/huge_numbers.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// The parts' optima, as a plan for the whole.
std::optional<Optimum> by_parts(const Instance& plant, int most) {
  Optimum whole;
  for (const prepare::Part& part : prepare::split(plant, most)) {
    const std::optional<Optimum> own = brute_force(part.plant());
    if (!own) return std::nullopt;
    whole.cost += own->cost;
    part.add_lots(own->lots, whole.lots);
  }
  return whole;
}

TEST(Preparation, KeepsAnOptimalPlanAndItsCost) {
  int split = 0;
  for (int seed = 0; seed < many(300); ++seed) {
    SCOPED_TRACE(seed);
    Instance plant = tiny_whole_plant(seed);
    if (seed % 5 < 2) {
      std::erase_if(plant.links, [](const Link& link) { return link.item % 2 != link.machine; });
    }
    const std::optional<Optimum> truth = brute_force(plant);
    const double known = truth && seed % 2 == 0 ? truth->cost + seed % 3 : kUnlimited;
    const prepare::PreparedPlant prepared = prepare::prepare(plant, {known});
    const std::optional<Optimum> found = by_parts(prepared.plant, 1 + seed % 3);
    ASSERT_EQ(found.has_value(), truth.has_value());
    if (!truth) continue;
    EXPECT_THAT(prepared.whole_bound(found->cost), about(truth->cost));
    EXPECT_THAT(checked_cost(plant, found->lots), about(truth->cost));
    split += prepare::split(prepared.plant, 3).size() > 1 ? 1 : 0;
  }
  EXPECT_GT(split, many(300) / 50);
}

TEST(Preparation, KeepsAnOptimalPlanWhereSetupsLast) {
  int split = 0;
  for (int seed = 0; seed < many(300); ++seed) {
    SCOPED_TRACE(seed);
    Instance plant = tiny_setup_plant(seed);
    if (seed % 5 < 2) {
      const auto is_away = [](const auto& each) { return each.item % 2 != each.machine; };
      std::erase_if(plant.links, is_away);
      std::erase_if(plant.firm_lots, is_away);
    }
    const std::optional<Optimum> truth = brute_force(plant);
    if (!truth) continue;
    const double known = seed % 2 == 0 ? truth->cost + seed % 3 : kUnlimited;
    const prepare::PreparedPlant prepared = prepare::prepare(plant, {known});
    const std::optional<Optimum> found = by_parts(prepared.plant, 1 + seed % 3);
    ASSERT_TRUE(found);
    EXPECT_THAT(prepared.whole_bound(found->cost), about(truth->cost));
    EXPECT_THAT(checked_cost(plant, prepared.whole_lots(found->lots)), about(truth->cost));
    split += prepare::split(prepared.plant, 3).size() > 1 ? 1 : 0;
  }
  EXPECT_GT(split, many(300) / 50);
}

TEST(Preparation, TamesHugeChangeoversAndKeepsTheOptimum) {
  for (int seed = 0; seed < many(100); ++seed) {
    SCOPED_TRACE(seed);
    const Twins twins = with_huge_setups(seed);
    const std::optional<Optimum> truth = brute_force(twins.tame);
    if (!truth) continue;
    const prepare::PreparedPlant prepared =
        prepare::prepare(twins.huge, {truth->cost, 100 * (truth->cost + 1)});
    for (const Changeover& entry : prepared.plant.changeovers) EXPECT_LT(entry.cost, 1e6);
    const Optimum found = by_parts(prepared.plant, 3).value();
    EXPECT_THAT(prepared.whole_bound(found.cost), about(truth->cost));
    EXPECT_THAT(checked_cost(twins.huge, prepared.whole_lots(found.lots)), about(truth->cost));
  }
}

TEST(Preparation, NeverRaisesTheOptimumByCappingCosts) {
  int lowered = 0;
  for (int seed = 0; seed < many(200); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = seed % 4 == 0 ? tiny_setup_plant(seed) : tiny_whole_plant(seed);
    const std::optional<Optimum> truth = brute_force(plant);
    if (!truth) continue;
    const prepare::PreparedPlant prepared = prepare::prepare(plant, {.steepest = 5});
    const double bound = prepared.whole_bound(by_parts(prepared.plant, 3).value().cost);
    EXPECT_LE(bound, truth->cost + 1e-9);
    if (bound < truth->cost - 1e-9) {
      EXPECT_TRUE(prepared.is_relaxed);
      ++lowered;
    }
  }
  EXPECT_GT(lowered, 0);
}

TEST(Preparation, LeavesNoHugeNumberBesideAKnownPlan) {
  for (int seed = 0; seed < many(200); ++seed) {
    SCOPED_TRACE(seed);
    const Twins twins = with_huge_numbers(seed);
    const std::optional<Optimum> truth = brute_force(twins.tame);
    if (!truth) continue;
    const double known = truth->cost + twins.surcharge;
    const Instance plant = prepare::prepare(twins.huge, {known, 100 * (truth->cost + 1)}).plant;
    double largest = plant.budget;
    for (const Machine& machine : plant.machines)
      largest = std::max(largest, machine.capacity.max());
    for (const Item& item : plant.items) {
      if (item.demand.max() == 0) continue;
      largest = std::max({largest, item.demand.max(), item.initial_stock, item.holding_cost.max(),
                          item.backlog_cost.value_or(0).max()});
    }
    for (const Link& link : plant.links) {
      largest =
          std::max({largest, link.unit_time.max(), link.unit_cost.max(), link.setup_cost.max()});
    }
    EXPECT_LT(largest, 1e6);
  }
}

TEST(Preparation, KeepsAStockLimitOfZeroThatHoldsBackASafetyStock) {
  const Instance plant{
      .periods = {"1"},
      .items = {{.name = "A", .safety_stock = 1, .shortfall_cost = 15, .max_stock = 0}},
      .machines = {{"M", 10}},
      .links = {{.installed = true}}};
  EXPECT_THAT(brute_force(prepare::prepare(plant).plant).value().lots, IsEmpty());
}

TEST(Preparation, LowersTheBoundByWhatASliverCouldSave) {
  const Instance plant{.periods = {"1"},
                       .items = {{"A", 100, 0, 10}},
                       .machines = {{"M", 10}},
                       .links = {{.installed = true, .unit_time = 1e6}}};
  const prepare::PreparedPlant prepared = prepare::prepare(plant);
  EXPECT_FALSE(is_ever_open(prepared.plant.links[0]));
  EXPECT_LE(prepared.whole_bound(0), checked_cost(plant, {{0, 0, 0, 1e-5}}) + 1e-12);
  EXPECT_GT(prepared.whole_bound(0), 999.99);
}

TEST(Parts, AreJoinedOnlyByABudgetThatBinds) {
  Instance plant{.periods = {"1"},
                 .budget = 1,
                 .items = {{"A", 1}, {"B", 1}, {"C", 1}},
                 .machines = {{"M", 5}, {"N", 5}, {"O", 5}},
                 .links = {{0, 0}, {1, 1}, {2, 2, true}}};
  EXPECT_EQ(prepare::split(plant, 10).size(), 2);
  plant.budget = 2;
  EXPECT_EQ(prepare::split(plant, 10).size(), 3);
  EXPECT_EQ(prepare::split(plant, 2).size(), 2);
}

}  // namespace
}  // namespace flexlot::test
