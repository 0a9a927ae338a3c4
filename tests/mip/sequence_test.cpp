// The MIP on plants with machines that keep their setup.
#include "flexlot/solve.hpp"
#include "mip/empty_lots.hpp"
#include "mip/formulation.hpp"
#include "mip/highs.hpp"
#include "mip/model_size.hpp"
#include "mip/polish.hpp"
#include "model/random.hpp"
#include "prepare/prepared_plant.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// The checked plan must cost what the model says.
std::optional<Optimum> optimum_of(const Instance& plant, const mip::Formulation& formulation) {
  const mip::HighsOutcome outcome =
      mip::run_highs(formulation.model(), {.tactics = mip::Tactics::kOnlyBranch});
  if (outcome.is_infeasible) return std::nullopt;
  const std::vector<Lot> lots = formulation.lots_of(outcome.values);
  const double cost = checked_cost(plant, lots);
  EXPECT_THAT(formulation.in_money(outcome.bound.value_or(-1)), about(cost));
  return Optimum{cost, lots};
}

void expect_start(const Instance& plant, const mip::Formulation& formulation,
                  const std::vector<Lot>& lots) {
  const mip::LinearModel& model = formulation.model();
  const std::vector<double> values = formulation.values_of(lots);
  double objective = model.offset;
  for (int c = 0; c < model.column_count(); ++c) {
    objective += model.cost[c] * values[c];
    EXPECT_LE(values[c], model.column_upper[c] + 1e-6) << "column " << c;
  }
  EXPECT_THAT(formulation.in_money(objective), about(checked_cost(plant, lots)));
  const std::vector<double> rows = model.activities(values);
  for (int r = 0; r < model.row_count(); ++r) {
    EXPECT_GE(rows[r], model.row_lower[r] - 1e-6) << "row " << r;
    EXPECT_LE(rows[r], model.row_upper[r] + 1e-6) << "row " << r;
  }
}

// One machine that is set up for A. It takes long to go from A to C, except through B.
Instance detour_plant() {
  Instance plant{
      .periods = {"1", "2"},
      .items = {{"A", 0, 1}, {"B", 0, 1}, {"C", {0, 5}, 1}},
      .machines = {{.name = "M", .capacity = 10, .keeps_setup = true, .initial_setup = 0}},
      .changeovers = {{"A", "C", 1e12, 1e12}}};
  for (int i = 0; i < 3; ++i)
    plant.links.push_back({.item = i, .installed = true, .setup_time = 1, .setup_cost = 2});
  return plant;
}

TEST(Sequences, TheCheckerAndTheMipAgreeWithBruteForce) {
  int infeasible = 0;
  int empty_lots = 0;
  for (int seed = 0; seed < many(300); ++seed) {
    SCOPED_TRACE(seed);
    const Instance tiny = tiny_setup_plant(seed);
    validate(tiny);
    const std::optional<Optimum> truth = brute_force(tiny);
    if (truth) {
      EXPECT_THAT(checked_cost(tiny, truth->lots), about(truth->cost));
    }
    const double money = std::pow(1e5, seed % 3 - 1);
    const Instance plant =
        in_other_units(tiny, money, 0.7 / money, std::pow(3e4, seed / 3 % 3 - 1));
    const prepare::PreparedPlant net = prepare::net_out(plant);
    mip::Formulation formulation(net.plant);
    if (seed % 2 == 0) formulation.tighten();
    const std::optional<Optimum> found = optimum_of(net.plant, formulation);
    if (!truth) {
      // What is netted out may itself break a rule, and the model has only what that leaves.
      EXPECT_TRUE(!found || !check(plant, net.whole_lots(found->lots)).is_valid());
      ++infeasible;
      continue;
    }
    ASSERT_TRUE(found);
    EXPECT_THAT(checked_cost(plant, net.whole_lots(found->lots)), about(money * truth->cost));
    EXPECT_THAT(net.whole_bound(found->cost), about(money * truth->cost));
    empty_lots += std::ranges::count(found->lots, 0.0, &Lot::quantity) > 0 ? 1 : 0;
  }
  EXPECT_LT(infeasible, many(300) / 2);
  EXPECT_GT(empty_lots, many(300) / 30);
}

TEST(Sequences, AreSolvedByTheMethodsThatAcceptThem) {
  for (int seed = 1000; seed < 1000 + many(40); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = tiny_setup_plant(seed);
    const std::optional<Optimum> truth = brute_force(plant);
    const Plan exact = solve(plant, {.method = Method::kMip, .work_limit = 10});
    ASSERT_EQ(exact.is_valid(), truth.has_value());
    if (!truth) continue;
    EXPECT_EQ(exact.status, Status::kOptimal);
    EXPECT_THAT(exact.cost(), about(truth->cost));
    // With no link to buy, its first round is the whole problem.
    Instance dedicated = plant;
    std::erase_if(dedicated.links, [](const Link& link) { return !link.installed; });
    if (!dedicated.firm_lots.empty()) continue;
    const std::optional<Optimum> first_round = brute_force(dedicated);
    if (!first_round) continue;
    const Plan greedy = solve(plant, {.method = Method::kHeur1, .work_limit = 10});
    EXPECT_LE(checked_cost(plant, greedy.lots), first_round->cost + 1e-6);
  }
  EXPECT_THAT(refusal([] { solve(detour_plant(), {.method = Method::kHeur2}); }),
              HasSubstr("keeps_setup"));
}

TEST(Sequences, AnyPartOfAPlanCanBeDecidedAnew) {
  int improved = 0;
  for (int seed = 0; seed < many(60); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = prepare::net_out(awkward_setup_plant(seed, 4, 1 + seed % 2, 3)).plant;
    // A valid plan that is not the best: the optimum at other prices.
    Instance other = plant;
    for (Item& item : other.items) item.holding_cost = 0.1;
    for (Changeover& changeover : other.changeovers) changeover.cost = 25 - changeover.cost;
    const std::optional<Optimum> start = optimum_of(other, mip::Formulation(other));
    if (!start) continue;
    const double cost = checked_cost(plant, start->lots);
    expect_start(plant, mip::Formulation(plant), start->lots);
    EXPECT_LE(checked_cost(plant, mip::polish(plant, start->lots, Deadline()).value()),
              cost * (1 + 1e-6));

    const std::vector<int> bought = check(plant, start->lots).new_links;
    const std::uint64_t drawn = Random(seed).bits();
    mip::Formulation part(plant, start->lots, [&](int k, int t) {
      return (std::ranges::count(bought, k) > 0 || plant.links[k].installed) &&
             (drawn >> (3 * k + t) & 1U) != 0;
    });
    part.tighten();
    expect_start(plant, part, start->lots);
    const mip::HighsOutcome outcome =
        mip::run_highs(part.model(), {.tactics = mip::Tactics::kOnlyBranch});
    const double replanned = checked_cost(plant, part.lots_of(outcome.values));
    EXPECT_LE(replanned, cost * (1 + 1e-6));
    improved += replanned < cost * 0.999 ? 1 : 0;
  }
  EXPECT_GT(improved, many(60) / 10);
}

TEST(Sequences, TakeADetourWhereAChangeoverIsNever) {
  Instance plant = detour_plant();
  plant.machines[0].capacity = {1, 6};
  const mip::Formulation formulation(plant);
  EXPECT_LT(std::ranges::max(formulation.model().cost), 1e3);
  EXPECT_THAT(optimum_of(plant, formulation).value().lots,
              ElementsAre(Lot{1, 0, 0, 0}, Lot{2, 0, 1, 5}));
}

TEST(Sequences, MayReturnToTheCarriedItemAndLeaveItAgain) {
  // B and C are reached only from A, and lead nowhere but from B back to A.
  Instance plant = detour_plant();
  plant.periods = {"1"};
  plant.items = {{"A", 0, 1}, {"B", 2, 1}, {"C", 3, 1}};
  plant.changeovers = {{"B", "C", 50}, {"C", "B", 50}, {"C", "A", 50}};
  EXPECT_THAT(optimum_of(plant, mip::Formulation(plant)).value().lots,
              ElementsAre(Lot{1, 0, 0, 2}, Lot{0, 0, 0, 0}, Lot{2, 0, 0, 3}));
}

TEST(Sequences, HaveNoCycleApartFromTheCarriedItem) {
  Instance plant = detour_plant();
  plant.periods = {"1"};
  plant.items = {{"A", 1}, {"B", 1}, {"C", 1}, {"D", 1}};
  plant.links.push_back({.item = 3, .installed = true, .setup_time = 1, .setup_cost = 2});
  plant.changeovers = {{"A", "C", 0, 50}, {"A", "D", 0, 50}, {"B", "C", 0, 50}, {"B", "D", 0, 50}};
  EXPECT_THAT(optimum_of(plant, mip::Formulation(plant)).value().cost, about(56));
}

TEST(Sequences, KeepTheOptimumThatPresolveCutsOff) {
  const Instance plant{
      .periods = {"1", "2"},
      .items = {{"A", {0, 2}, 3, 30}, {"B", {1, 2}, 3, 23}, {"C", 1, 4}},
      .machines = {{.name = "M", .capacity = {9, 7}, .keeps_setup = true, .initial_setup = 0}},
      .links = {{0, 0, true, 0, 1, {4, 2}, 2, 2},
                {1, 0, true, 0, 1, 1, 0, 7},
                {2, 0, true, 0, 1, {0, 3}, 2, 4}},
      .changeovers = {{"A", "B", 5, 23},
                      {"A", "C", 5, 23},
                      {"B", "A", 5, 20},
                      {"C", "A", 5, 20},
                      {"B", "C", 1, 1},
                      {"C", "B", 1, 1}}};
  EXPECT_THAT(optimum_of(plant, mip::Formulation(plant)).value().cost, about(101));
}

TEST(Sequences, HavePairsOnlyOnMachinesWithChangeovers) {
  Instance plant = detour_plant();
  const auto pairs = [&] {
    return std::ranges::count(mip::Formulation(plant).model().column_meaning, mip::Role::kChange,
                              &mip::Meaning::role);
  };
  EXPECT_GT(pairs(), 0);
  EXPECT_GE(mip::setup_count(plant), 6 + pairs());
  plant.changeovers.clear();
  EXPECT_EQ(pairs(), 0);
  EXPECT_EQ(mip::setup_count(plant), 6);
}

TEST(Sequences, WithTooManyPairsAreRefused) {
  Instance plant = detour_plant();
  for (int i = 3; i < 800; ++i) {
    plant.items.push_back({"I" + std::to_string(i), 1e-3, 1, 1});
    plant.links.push_back({.item = i, .installed = true});
  }
  EXPECT_THAT(refusal([&] { solve(plant, {.method = Method::kMip}); }),
              AllOf(HasSubstr("cannot hold"), HasSubstr("changeovers")));
}

TEST(Polish, KeepsTheOrderAndGoesOnWithTheCarriedItem) {
  Instance plant = detour_plant();
  plant.items[0].demand = {4, 0};
  plant.items[2].demand = {2, 5};
  EXPECT_THAT(mip::polish(plant, std::vector<Lot>{{1, 0, 0, 1}, {2, 0, 0, 1}}, Deadline()).value(),
              ElementsAre(Lot{0, 0, 0, 4}, Lot{1, 0, 0, 0}, Lot{2, 0, 0, 2}, Lot{2, 0, 1, 5}));
}

TEST(EmptyLots, AreDroppedOnlyWhereThatDoesNoHarm) {
  Instance plant = detour_plant();
  const auto kept = [&](const std::vector<Lot>& lots) {
    return mip::without_empty_lots(plant, lots);
  };
  const std::vector<Lot> detour = {{1, 0, 0, 0}, {2, 0, 1, 5}};
  EXPECT_EQ(kept(detour), detour);
  EXPECT_THAT(kept({{0, 0, 0, 0}, {1, 0, 0, 3}, {0, 0, 1, 0}}), ElementsAre(Lot{1, 0, 0, 3}));
  EXPECT_THAT(kept({{0, 0, 0, 1}, {1, 0, 0, 0}, {0, 0, 0, 2}}), ElementsAre(Lot{0, 0, 0, 3}));
  const std::vector<Lot> ahead = {{1, 0, 0, 0}, {1, 0, 1, 10}};
  EXPECT_EQ(kept(ahead), ahead);

  plant.changeovers = {{"A", "C", 4}};
  EXPECT_THAT(kept(detour), ElementsAre(Lot{2, 0, 1, 5}));
  plant.changeovers = {{"A", "C", 5}};
  EXPECT_EQ(kept(detour), detour);
  plant.changeovers.clear();
  plant.firm_lots = {detour[0]};
  EXPECT_EQ(kept(detour), detour);
}

}  // namespace
}  // namespace flexlot::test
