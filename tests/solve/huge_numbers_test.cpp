#include "support/huge_numbers.hpp"

#include "flexlot/solve.hpp"
#include "mip/conditioning.hpp"
#include "mip/formulation.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// A bound that the safety net drops gives a warning, and so fails the test too.
std::vector<Plan> solved_each_way(const Instance& plant, double work) {
  const auto on_warning = [](const std::string& warning) {
    EXPECT_THAT(warning, Not(HasSubstr("contradicted")));
  };
  std::vector<Plan> plans;
  for (const auto& [method, threads] :
       {std::pair(Method::kMip, 1), {Method::kAuto, 1}, {Method::kAuto, 2}}) {
    plans.push_back(solve(
        plant,
        {.method = method, .work_limit = work, .threads = threads, .on_warning = on_warning}));
  }
  return plans;
}

TEST(HugeNumbers, GiveTheOptimumOfThePlantWrittenTamely) {
  for (int seed = 0, solved = 0; solved < many(500); ++seed) {
    SCOPED_TRACE(seed);
    const Twins twins = with_huge_numbers(seed);
    if (twins.huge == twins.tame) continue;
    const std::optional<Optimum> truth = brute_force(twins.tame);
    if (!truth) continue;
    ++solved;
    const double optimum = truth->cost + twins.surcharge;
    for (const Plan& plan : solved_each_way(twins.huge, 1)) {
      EXPECT_NEAR(checked_cost(twins.tame, plan.lots), truth->cost, 1e-5) << plan.method;
      EXPECT_THAT(plan.cost(), about(optimum)) << plan.method;
      EXPECT_LE(plan.lower_bound.value_or(0), optimum * (1 + 1e-8)) << plan.method;
    }
  }
}

TEST(HugeNumbers, InSetupsAndChangeoversMeanNever) {
  int unproven = 0;
  for (int seed = 0; seed < many(120); ++seed) {
    SCOPED_TRACE(seed);
    const Twins twins = with_huge_setups(seed);
    if (twins.huge == twins.tame) continue;
    const std::optional<Optimum> truth = brute_force(twins.tame);
    if (!truth) continue;
    for (const Plan& plan : solved_each_way(twins.huge, 1)) {
      EXPECT_NEAR(checked_cost(twins.tame, plan.lots), truth->cost, 1e-5) << plan.method;
      EXPECT_THAT(plan.cost(), about(truth->cost)) << plan.method;
      unproven += plan.status == Status::kOptimal ? 0 : 1;
    }
  }
  EXPECT_LE(unproven, 3 * many(120) / 20);
}

TEST(HugeNumbers, AndTinyOnesInOnePlantGiveNoFalseProof) {
  int proven = 0;
  for (int seed = 0; seed < many(40); ++seed) {
    SCOPED_TRACE(seed);
    const std::vector<Plan> plans = solved_each_way(with_any_numbers(seed), 0.1);
    for (const Plan& plan : plans) {
      proven += plan.status == Status::kOptimal || plan.status == Status::kInfeasible ? 1 : 0;
      for (const Plan& other : plans) {
        if (!other.is_valid()) continue;
        EXPECT_NE(plan.status, Status::kInfeasible);
        EXPECT_LE(plan.lower_bound.value_or(0), other.cost() * (1 + kOptimalGap));
      }
    }
  }
  EXPECT_GT(proven, 2 * many(40));
}

TEST(HugeNumbers, DoNotHideTheRestOfThePlanBehindASunkCost) {
  Instance plant = small_plant();
  plant.items.push_back({"Water", 1, 1, std::nullopt, 1e12});
  for (const Plan& plan : solved_each_way(plant, 10)) {
    EXPECT_THAT(checked_cost(small_plant(), plan.lots), about(2663));
  }
}

TEST(HugeNumbers, ThatMustBePaidArePaidAsLittleAsPossible) {
  const Instance plant{.periods = {"1", "2"},
                       .items = {{"A", {12, 5}, 1, 1e9}},
                       .machines = {{"M", 10}},
                       .links = {{.installed = true, .setup_cost = 3}}};
  for (const Plan& plan : solved_each_way(plant, 1)) {
    EXPECT_EQ(plan.status, Status::kOptimal);
    EXPECT_EQ(plan.cost(), 2e9 + 6);
  }
}

TEST(HugeNumbers, ThatCannotBeTamedVoidTheSolversBoundWithAWarning) {
  Instance plant = small_plant();
  for (Machine& machine : plant.machines) machine.capacity = 1e12;
  plant.items[0].demand = {1e-3, 1e11, 1e-3, 1e-3};
  ASSERT_FALSE(mip::is_well_conditioned(mip::Formulation(plant).model()));
  std::string warning;
  const Plan plan = solve(plant, {.method = Method::kMip,
                                  .work_limit = 1,
                                  .on_warning = [&](const std::string& text) { warning = text; }});
  EXPECT_EQ(plan.status, Status::kFeasible);
  EXPECT_THAT(warning, HasSubstr("too wide a range"));
}

TEST(Residues, OfTheStockNeedNoLotOfTheirOwn) {
  const Instance plant{.periods = {"1", "2"},
                       .items = {{"A", {100, 500}, 1, std::nullopt, 99.999'99}},
                       .machines = {{"M", 1000}},
                       .links = {{.installed = true, .setup_cost = 50}}};
  for (const Plan& plan : solved_each_way(plant, 1)) {
    EXPECT_EQ(plan.status, Status::kOptimal);
    EXPECT_THAT(plan.cost(), about(50));
  }
}

TEST(Residues, OfALotCostNothingAtASteepPriceForBeingLate) {
  const Instance plant{.periods = {"1"},
                       .items = {{"A", 91.2, 1, 1e12}},
                       .machines = {{"M", 1000}},
                       .links = {{.installed = true, .setup_cost = 50}}};
  const Plan plan = solve(plant, {.time_limit = 0, .start = {{{0, 0, 0, 91.2 - 1e-9}}}});
  EXPECT_THAT(plan.cost(), about(50));
  EXPECT_GE(plan.lots.at(0).quantity, 91.2);
}

}  // namespace
}  // namespace flexlot::test
