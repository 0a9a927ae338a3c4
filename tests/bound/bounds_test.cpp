// The provers are driven directly here, so no safety net drops a false bound.
#include "bound/bounds.hpp"

#include "bound/cost_range.hpp"
#include "bound/group_bound.hpp"
#include "bound/machine_bound.hpp"
#include "bound/packing_bound.hpp"
#include "flexlot/generate.hpp"
#include "flexlot/solve.hpp"
#include "model/random.hpp"
#include "model/shortfall.hpp"
#include "prepare/prepared_plant.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

double proven_by(bound::Prover&& prover, int steps) {
  for (; steps > 0 && prover.potential() > prover.bound() * (1 + 1e-9); --steps) {
    prover.step(Deadline());
  }
  return prover.bound();
}

double machine_bound(const Instance& plant, int steps = 400) {
  return proven_by(bound::MachineBound(plant, 2 * bound::greatest_cost(plant)), steps);
}

double whole_bound(const Instance& plant, bound::Rules rules) {
  const std::optional<bound::WholePlant> whole = bound::to_whole_plant(plant);
  if (!whole) return 0;
  return proven_by(bound::PackingBound(*whole, 2 * bound::greatest_cost(plant), rules), 60);
}

// Counts the optima that each bound comes near, so that a bound of 0 does not pass.
class NoBoundIsFalse : public testing::Test {
 protected:
  void hold_against(const Instance& instance, double optimum) {
    const prepare::PreparedPlant prepared = prepare::net_out(instance);
    const Instance& plant = prepared.plant;
    const bool packs = rules_in(plant).without(bound::PackingBound::kSupported).is_empty();
    const std::vector bounds = {
        bound::least_cost(plant), packs ? whole_bound(plant, bound::Rules::kPooled) : 0,
        packs ? whole_bound(plant, bound::Rules::kPacking) : 0, machine_bound(plant)};
    for (std::size_t k = 0; k < bounds.size(); ++k) {
      EXPECT_LE(prepared.whole_bound(bounds[k]), optimum * (1 + 1e-8)) << "bound " << k;
      near_[k] += prepared.whole_bound(bounds[k]) > 0.9 * optimum ? 1 : 0;
    }
    EXPECT_GE(prepared.sunk_cost + bound::greatest_cost(plant), optimum * (1 - 1e-8));
  }

  void hold_against_mip(const Instance& plant) {
    const Plan plan = solve(plant, {.method = Method::kMip, .work_limit = 100});
    if (plan.status == Status::kInfeasible) return;
    ASSERT_EQ(plan.status, Status::kOptimal);
    hold_against(plant, plan.cost());
  }

  int near_optimum(int bound) const { return near_[bound]; }

 private:
  std::vector<int> near_ = std::vector(4, 0);
};

TEST_F(NoBoundIsFalse, AgainstBruteForceInAnyUnits) {
  for (int seed = 0; seed < many(120); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = tiny_whole_plant(seed);
    const double money = std::pow(1e5, seed % 3 - 1);
    if (const std::optional<Optimum> truth = brute_force(plant)) {
      hold_against(in_other_units(plant, money, 0.7 / money, std::pow(3e4, seed / 3 % 3 - 1)),
                   money * truth->cost);
    }
  }
  for (int bound = 1; bound < 4; ++bound) EXPECT_GT(near_optimum(bound), many(120) / 5) << bound;
}

TEST_F(NoBoundIsFalse, UnderTheRulesAgainstBruteForceInAnyUnits) {
  for (int seed = 0; seed < many(300); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = tiny_rule_plant(seed);
    const double money = std::pow(1e5, seed % 3 - 1);
    if (const std::optional<Optimum> truth = brute_force(plant)) {
      hold_against(in_other_units(plant, money, 0.7 / money, std::pow(3e4, seed / 3 % 3 - 1)),
                   money * truth->cost);
    }
  }
  EXPECT_GT(near_optimum(3), many(300) * 2 / 3);
}

TEST_F(NoBoundIsFalse, UnderTheRulesOnAwkwardPlants) {
  for (int seed = 0; seed < many(40); ++seed) {
    SCOPED_TRACE(seed);
    hold_against_mip(awkward_rule_plant(seed, 1 + seed % 3, 1 + seed / 3 % 3, 4));
  }
  EXPECT_GT(near_optimum(3), many(40) / 2);
}

TEST_F(NoBoundIsFalse, WhereSetupsLastAgainstBruteForceInAnyUnits) {
  for (int seed = 0; seed < many(300); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = tiny_setup_plant(seed);
    const double money = std::pow(1e5, seed % 3 - 1);
    if (const std::optional<Optimum> truth = brute_force(plant)) {
      hold_against(in_other_units(plant, money, 0.7 / money, std::pow(3e4, seed / 3 % 3 - 1)),
                   money * truth->cost);
      EXPECT_EQ(find_shortfall(plant), std::nullopt);
      EXPECT_EQ(find_shortfall(prepare::prepare(plant).plant), std::nullopt);
    }
  }
  EXPECT_GT(near_optimum(3), many(300) * 2 / 3);
}

TEST_F(NoBoundIsFalse, WhereSetupsLastOnAwkwardPlants) {
  for (int seed = 0; seed < many(18); ++seed) {
    SCOPED_TRACE(seed);
    hold_against_mip(awkward_setup_plant(seed, 2 + seed % 3, 1 + seed / 3 % 2, 3));
  }
  EXPECT_GT(near_optimum(3), many(18) / 2);
}

// With so many links, an item does not track them all.
TEST_F(NoBoundIsFalse, WhereSetupsLastOnManyMachines) {
  for (int seed = 0; seed < many(10); ++seed) {
    SCOPED_TRACE(seed);
    Instance plant = awkward_setup_plant(seed, 2, 7, 3);
    for (Machine& machine : plant.machines) machine.keeps_setup = true;
    hold_against_mip(plant);
  }
  EXPECT_GT(near_optimum(3), 0);
}

TEST_F(NoBoundIsFalse, OnAwkwardPlants) {
  for (int seed = 0; seed < many(30); ++seed) {
    SCOPED_TRACE(seed);
    hold_against_mip(awkward_plant(seed, 1 + seed % 4, 1 + seed / 4 % 3, 4));
  }
  EXPECT_GT(near_optimum(3), many(30) / 5);
}

TEST_F(NoBoundIsFalse, OnLikeMachinesWithWholeOrFractionalData) {
  for (int seed = 0; seed < many(20); ++seed) {
    SCOPED_TRACE(seed);
    Instance plant = square_plant(seed, 3, 3);
    Random random(seed);
    const double capacity = seed % 2 == 0 ? 100 + random.below(60) : random.between(100, 160);
    for (Machine& machine : plant.machines) machine.capacity = capacity;
    if (seed % 3 == 0) plant.machines[0].capacity = {capacity, 0, capacity / 2};
    if (seed % 4 == 1) plant.items[0].initial_stock = random.between(0, 150);
    plant.budget = random.below(7);
    hold_against_mip(plant);
  }
  EXPECT_GT(near_optimum(2), many(20) / 5);
}

// Each item has one machine, and the budget buys a few links.
Instance plant_of_cells(int seed) {
  Random random(seed);
  const char* const kind = seed % 2 == 0 ? "overloaded" : "lumpy";
  Instance plant = generate({3 + random.below(3), 3, 3, random.bits(), {}, kind});
  plant.budget = random.between(2000, 14000);
  for (Link& link : plant.links) link.min_lot = seed % 5 == 1 ? random.between(0, 60) : 0;
  if (seed % 5 == 2) plant.machines[0] = {"M1", plant.machines[0].capacity, 40, 3};
  if (seed % 5 == 3) plant.storage = 100;
  if (seed % 7 == 0) plant.links[0].installed = false;
  return plant;
}

TEST_F(NoBoundIsFalse, WhereCellsAreSplitIntoCases) {
  int close = 0;
  for (int seed = 0; seed < many(60); ++seed) {
    SCOPED_TRACE(seed);
    const prepare::PreparedPlant prepared = prepare::net_out(plant_of_cells(seed));
    const Plan truth = solve(prepared.plant, {.method = Method::kMip, .work_limit = 100});
    ASSERT_EQ(truth.status, Status::kOptimal);
    bound::MachineBound bound(prepared.plant, 2 * bound::greatest_cost(prepared.plant));
    // A bound that stopped at the optimum could not show that it would pass it.
    bound.aim_at(1.03 * truth.cost());
    for (int step = 0; step < 600; ++step) bound.step(Deadline());
    EXPECT_LE(bound.bound(), truth.cost() * (1 + 1e-8));
    close += bound.bound() > 0.99 * truth.cost() ? 1 : 0;
  }
  EXPECT_GT(close, many(60) * 2 / 3);
}

// One object serves every budget, so what it has learned at one must hold at the next.
TEST_F(NoBoundIsFalse, WhereFewLinksJoinCellsIntoGroups) {
  int tried = 0;
  int close = 0;
  for (int seed = 0; seed < many(14); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Instance plant = seed % 7 < 5 ? square_plant(seed, 4, 2) : plant_of_cells(seed * 5);
    for (Machine& machine : plant.machines) {
      if (seed % 2 == 1) machine.capacity = random.between(60, 160);
    }
    if (seed % 4 == 1) plant.machines[0].capacity.set(1, plant.period_count(), 0);
    for (Link& link : plant.links) link.cost = seed % 3 == 0 ? random.between(0.8, 1.3) : 1;
    if (seed % 5 == 0) plant.links[random.below(plant.link_count())].installed ^= true;
    plant.budget = 3;
    plant = prepare::net_out(plant).plant;
    Instance at_budget = plant;
    bound::Groups groups(plant, *bound::to_whole_plant(plant), 2 * bound::greatest_cost(plant));
    for (const double budget : {2, 1}) {
      at_budget.budget = budget;
      const Plan truth = solve(at_budget, {.method = Method::kMip, .work_limit = 100});
      if (truth.status != Status::kOptimal || !bound::Groups::suit(plant, budget)) continue;
      for (int step = 0; step < 60; ++step) groups.refine(budget, Deadline());
      EXPECT_LE(groups.bound_at(budget), truth.cost() * (1 + 1e-8));
      ++tried;
      close += groups.bound_at(budget) > 0.95 * truth.cost() ? 1 : 0;
    }
  }
  EXPECT_GT(tried, many(14));
  EXPECT_GT(close, tried / 2);
}

TEST(GroupBound, SeesThatOneLinkRelievesOneMachine) {
  // The spare machine has the time for both overloaded ones.
  Instance plant{.periods = {"1"}, .budget = 1, .machines = {{"A", 30}, {"B", 30}, {"C", 30}}};
  plant.items = {{"a", 40, 0, 10}, {"b", 40, 0, 10}, {"c", 1, 0, 10}};
  for (int k = 0; k < 9; ++k)
    plant.links.push_back({.item = k / 3, .machine = k % 3, .installed = k % 4 == 0});
  EXPECT_THAT(whole_bound(plant, bound::Rules::kPacking), about(0));
  EXPECT_NEAR(proven_by(bound::GroupBound(plant, *bound::to_whole_plant(plant), 1e4), 100), 100,
              0.5);
}

TEST(PackingBound, SeesThatLotsMustFitIntoMachines) {
  // Each item needs a lot of 5 + 2. The pooled 20 hold all but a seventh of one, but a machine of
  // 10 holds only one lot.
  Instance plant{.periods = {"1"}, .machines = {{"M1", 10}, {"M2", 10}}};
  for (int i = 0; i < 3; ++i) {
    plant.items.push_back({std::to_string(i), 2, 0, 100});
    for (int j = 0; j < 2; ++j) plant.links.push_back({i, j, true, 0, 1, 0, 5, 1});
  }
  EXPECT_THAT(whole_bound(plant, bound::Rules::kPooled), about(2 + 6. / 7 + 200. / 7));
  EXPECT_THAT(whole_bound(plant, bound::Rules::kPacking), about(202));
}

TEST(MachineBound, SeesThatTheBudgetBuysOneLinkOfTwo) {
  const Instance plant{.periods = numbered_periods(4),
                       .budget = 1,
                       .items = {{"A", 1, 0, 10}, {"B", 1, 0, 10}},
                       .machines = {{"M", 100}},
                       .links = {{.item = 0, .setup_cost = 3}, {.item = 1, .setup_cost = 3}}};
  // One item gets a lot, and the other is 1 + 2 + 3 + 4 units late.
  EXPECT_NEAR(machine_bound(plant, 1000), 3 + 100, 0.1);
}

TEST(MachineBound, SoonFindsTheHighPricesOfAnOverloadedMachine) {
  Instance plant{.periods = numbered_periods(40), .machines = {{"M", 100}}};
  for (int i = 0; i < 3; ++i) {
    plant.items.push_back({std::to_string(i), 50, 1, 40});
    plant.links.push_back({i, 0, true, 0, 1, 0, 0, 100});
  }
  // At least 50 more units are late after each period.
  EXPECT_GT(machine_bound(plant, 200), 0.98 * 40 * 50 * 820);
}

TEST(MachineBound, BranchesWherePricesWouldBuyHalfOfEachLink) {
  // Each of two machines lacks the time for half an item, so half a link each would seem to do.
  Instance plant{.periods = {"1"}, .budget = 1, .machines = {{"A", 30}, {"B", 30}, {"Spare", 100}}};
  for (int i = 0; i < 4; ++i) {
    plant.items.push_back({std::to_string(i), 20, 0, 10});
    plant.links.push_back({.item = i, .machine = i / 2, .installed = true, .setup_cost = 1});
    plant.links.push_back({.item = i, .machine = 2, .setup_cost = 1});
  }
  // One machine stays 10 short, whichever link is bought.
  EXPECT_NEAR(machine_bound(plant, 3000), 4 + 10 * 10, 1);
}

TEST(MachineBound, SplitsCellsWhereBranchesWouldBeTooMany) {
  // As above, but for 30 machines and 15 links.
  Instance plant{.periods = {"1"}, .budget = 15};
  for (int j = 0; j <= 30; ++j) plant.machines.push_back({std::to_string(j), j < 30 ? 30.0 : 1000});
  for (int i = 0; i < 60; ++i) {
    plant.items.push_back({std::to_string(i), 20, 0, 10});
    plant.links.push_back({.item = i, .machine = i / 2, .installed = true, .setup_cost = 1});
    plant.links.push_back({.item = i, .machine = 30, .setup_cost = 1});
  }
  EXPECT_NEAR(machine_bound(plant, 1500), 60 + 15 * 100, 15);
}

TEST(MachineBound, SeesThatAGuestCannotTakeTheSpareTimeOfEveryMachine) {
  Instance plant{.periods = {"1"}, .budget = 1, .items = {{"Guest", 40, 0, 10}}};
  for (int j = 0; j < 8; ++j) {
    plant.machines.push_back({std::to_string(j), 50});
    plant.items.push_back({std::to_string(j), 40, 0, 20});
    plant.links.push_back({.item = j + 1, .machine = j, .installed = true, .setup_cost = 1});
    plant.links.push_back({.item = 0, .machine = j, .setup_cost = 1});
  }
  // One machine's 10 spare hours leave it 30 short.
  EXPECT_NEAR(machine_bound(plant, 600), 9 + 30 * 10, 3);
}

TEST(MachineBound, SeesThatLongLotsConflictOnAPlantWithoutRules) {
  Instance plant{.periods = {"1"}, .machines = {{"M", 100}}};
  for (int i = 0; i < 2; ++i) {
    plant.items.push_back({std::to_string(i), 10, 0, 10});
    plant.links.push_back({.item = i, .installed = true, .setup_time = 60, .setup_cost = 1});
  }
  EXPECT_NEAR(machine_bound(plant, 1000), 1 + 100, 0.5);
}

TEST(MachineBound, DivesToTwoLinksThatPayOnlyTogether) {
  // Item 0 needs the time of item 1, which would need that of the spare machine.
  Instance plant{.periods = {"1"}, .budget = 2, .machines = {{"A", 10}, {"B", 20}, {"Spare", 30}}};
  plant.items = {{"0", 20, 0, 10}, {"1", 20, 0, 10}, {"2", 5, 0, 3}};
  plant.links = {{0, 0, true}, {1, 1, true}, {0, 1}, {1, 2}, {2, 2}};
  for (Link& link : plant.links) link.setup_cost = 1;
  bound::MachineBound bound(plant, 2 * bound::greatest_cost(plant));
  for (int step = 0; step < 2000; ++step) bound.step(Deadline());
  EXPECT_THAT(bound.promising_links({Deadline(), 1}), ElementsAre(2, 3));
}

TEST(MachineBound, SeesThatTwoLongLotsDoNotShareAMachine) {
  Instance plant{.periods = {"1"}, .machines = {{"M", 100}}};
  for (int i = 0; i < 2; ++i) {
    plant.items.push_back({std::to_string(i), 75, 0, 1});
    plant.links.push_back({.item = i, .installed = true, .setup_cost = 5, .min_lot = 75});
  }
  // Prices on time alone would let in a third of the second lot.
  EXPECT_NEAR(machine_bound(plant, 1000), 5 + 75, 0.1);
}

TEST(MachineBound, PricesOvertimeAndTheStore) {
  Instance plant{.periods = numbered_periods(2), .machines = {{"M", {100, 10}, {0, 50}, 7}}};
  for (int i = 0; i < 2; ++i) {
    plant.items.push_back({std::to_string(i), {0, 20}, 1});
    plant.links.push_back({i, 0, true, 0, 1, 0, 0, {0, 30}});
  }
  // Of the 40 units the store takes 12. So both items need a last lot, and 18 hours of overtime.
  plant.storage = 12;
  EXPECT_NEAR(machine_bound(plant, 1000), 12 * 1 + 2 * 30 + 18 * 7, 0.1);
}

// One machine that keeps its setup. Each item needs a unit in each period, and stock is dear.
Instance kept_line(int items, int periods, double setup_cost) {
  Instance plant{.periods = numbered_periods(periods),
                 .machines = {{.name = "M", .capacity = 100, .keeps_setup = true}}};
  for (int i = 0; i < items; ++i) {
    plant.items.push_back({std::to_string(i), 1, 1000});
    plant.links.push_back({.item = i, .installed = true, .setup_cost = setup_cost});
  }
  return plant;
}

TEST(MachineBound, SeesThatOnlyAnItemThatIsAloneKeepsItsSetupThroughAPeriod) {
  Instance plant = kept_line(2, 6, 1);
  plant.links[0].setup_cost = 100;
  // The dear item is carried into every second period, and cannot be carried out again for free.
  EXPECT_NEAR(machine_bound(plant, 1000), 3 * 100 + 4, 1);
}

TEST(MachineBound, SeesThatEachFamilyMustBeEnteredFromOutside) {
  Instance plant = kept_line(6, 2, 0);
  for (int i = 0; i < 6; ++i) plant.items[i].family = std::to_string(i / 2);
  for (int pair = 0; pair < 9; ++pair) {
    if (pair / 3 != pair % 3)
      plant.changeovers.push_back({std::to_string(pair / 3), std::to_string(pair % 3), 0, 10});
  }
  // Two items of a family could follow each other for nothing, in a subtour.
  EXPECT_NEAR(machine_bound(plant, 2000), 2 * 2 * 10, 0.5);
}

TEST(MachineBound, AllowsAMinimumLotOnTheWayToAnotherItem) {
  Instance plant = kept_line(3, 1, 0);
  plant.items[1] = {"1", 0, 1};
  plant.links[1].min_lot = 7;
  plant.machines[0].initial_setup = 0;
  plant.changeovers = {{"0", "2", 0, 50}};
  EXPECT_NEAR(machine_bound(plant, 1000), 7, 0.1);
  EXPECT_GE(bound::greatest_cost(plant), 7);
}

TEST(Bounds, DoNotRunOnARuleThatTheyHaveNotDeclared) {
  Instance plant = prepare::net_out(small_plant()).plant;
  plant.frozen_periods = 1;
  bound::Bounds bounds(plant);
  EXPECT_FALSE(bounds.step(Deadline(), std::nullopt));
  EXPECT_EQ(bounds.best(), 0);
}

TEST(Bounds, HoldBeforeAnyStepAndComeToAnEnd) {
  const prepare::PreparedPlant prepared = prepare::net_out(small_plant());
  ASSERT_EQ(prepared.sunk_cost, 0);
  bound::Bounds bounds(prepared.plant);
  // Cola 490 x 2, Lemon 130 x 1.5 and Tonic 100 x 1.5.
  EXPECT_THAT(bounds.best(), about(1325));
  int steps = 0;
  while (bounds.step(Deadline(), 2663)) ASSERT_LT(++steps, 10'000);
  EXPECT_GT(bounds.best(), 2300);
  EXPECT_LE(bounds.best(), 2663);
}

}  // namespace
}  // namespace flexlot::test
