#include "mip/formulation.hpp"

#include "mip/highs.hpp"
#include "mip/polish.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

std::optional<double> mip_optimum(const Instance& plant, bool is_tightened = false) {
  mip::Formulation formulation(plant);
  if (is_tightened) formulation.tighten();
  const mip::HighsOutcome outcome = mip::run_highs(formulation.model(), {});
  if (outcome.is_infeasible) return std::nullopt;
  const double cost = checked_cost(plant, formulation.lots_of(outcome.values));
  EXPECT_THAT(formulation.in_money(outcome.bound.value_or(-1)), about(cost));
  return cost;
}

// The least cost over every set of setups, each with its best quantities.
std::optional<double> best_of_all_setups(const Instance& plant) {
  const int spots = plant.link_count() * plant.period_count();
  std::optional<double> best;
  for (unsigned chosen = 0; chosen < 1U << spots; ++chosen) {
    std::vector<Lot> lots;
    for (int spot = 0; spot < spots; ++spot) {
      const Link& link = plant.links[spot % plant.link_count()];
      if ((chosen >> spot & 1U) != 0)
        lots.push_back({link.item, link.machine, spot / plant.link_count(), 1});
    }
    const Verdict verdict =
        check(plant, mip::polish(plant, lots, Deadline()).value_or(std::vector<Lot>()));
    if (verdict.is_valid()) best = std::min(verdict.costs.total(), best.value_or(kUnlimited));
  }
  return best;
}

TEST(Formulation, AgreesWithBruteForceInAnyUnits) {
  int infeasible = 0;
  for (int seed = 0; seed < 90; ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = tiny_whole_plant(seed);
    const std::optional<Optimum> truth = brute_force(plant);
    infeasible += truth ? 0 : 1;
    const double money = std::pow(1e5, seed % 3 - 1);
    const auto found =
        mip_optimum(in_other_units(plant, money, 0.7 / money, std::pow(3e4, seed / 3 % 3 - 1)));
    EXPECT_THAT(found.value_or(-money), about(money * (truth ? truth->cost : -1)));
  }
  EXPECT_GT(infeasible, 2);
  EXPECT_LT(infeasible, 30);
}

TEST(Formulation, AgreesWithTryingEverySetupOnFractionalData) {
  for (int seed = 0; seed < 12; ++seed) {
    const Instance plant =
        seed % 2 == 0 ? awkward_plant(seed, 2, 1, 3) : awkward_plant(seed, 1, 2, 3);
    EXPECT_THAT(mip_optimum(plant).value_or(-1), about(best_of_all_setups(plant).value_or(-1)))
        << "seed " << seed;
  }
}

TEST(Formulation, CoverRowsCutOffNoOptimum) {
  for (int seed = 0; seed < many(40); ++seed) {
    const Instance plant = awkward_plant(seed, 2, 2, 2 + seed % 6);
    EXPECT_THAT(mip_optimum(plant, true).value_or(-1), about(mip_optimum(plant).value_or(-1)))
        << "seed " << seed;
  }
}

TEST(Formulation, TurnsAPlanIntoAFeasibleStartOfTheSameCost) {
  const Instance plant = small_plant();
  std::vector<Lot> lots = small_optimum();
  lots[6].quantity -= 5;  // so that there is backlog too
  const mip::Formulation formulation(plant);
  const mip::LinearModel& model = formulation.model();
  const std::vector<double> values = formulation.values_of(lots);

  double objective = model.offset;
  std::vector<double> rows(model.row_count());
  for (int c = 0; c < model.column_count(); ++c) {
    objective += model.cost[c] * values[c];
    for (int e = model.column_start[c]; e < model.column_start[c + 1]; ++e) {
      rows[model.entry_row[e]] += model.entry_value[e] * values[c];
    }
  }
  EXPECT_THAT(formulation.in_money(objective), about(checked_cost(plant, lots)));
  for (int r = 0; r < model.row_count(); ++r) {
    EXPECT_GE(rows[r], model.row_lower[r] - 1e-9) << "row " << r;
    EXPECT_LE(rows[r], model.row_upper[r] + 1e-9) << "row " << r;
  }
}

TEST(Polish, FindsTheBestQuantitiesAndDropsIdleSetups) {
  const Instance plant = small_plant();
  std::vector<Lot> lots = small_optimum();
  for (Lot& lot : lots) lot.quantity = 1;
  EXPECT_EQ(checked_cost(plant, mip::polish(plant, lots, Deadline()).value_or(lots)), 2663);

  // B's first lot is pointless, and its setup takes time that A needs.
  const Instance crowded{
      .periods = {"1", "2"},
      .items = {{"A", {10, 0}, 1, 100}, {"B", {0, 5}, 1, 100}},
      .machines = {{"M", 10}},
      .links = {{.installed = true}, {.item = 1, .installed = true, .setup_time = 3}}};
  const std::vector<Lot> wasteful = {{0, 0, 0, 7}, {1, 0, 0, 1}, {1, 0, 1, 4}};
  EXPECT_EQ(mip::polish(crowded, wasteful, Deadline()),
            (std::vector<Lot>{{0, 0, 0, 10}, {1, 0, 1, 5}}));
}

TEST(Polish, GivesNothingIfTheSetupsAllowNoPlan) {
  std::vector<Lot> lots = small_optimum();
  lots.pop_back();  // the only lot of an item that may never be late
  EXPECT_EQ(mip::polish(small_plant(), lots, Deadline()), std::nullopt);
}

}  // namespace
}  // namespace flexlot::test
