// With one item, only its own lots share a machine. So at no prices its subproblem is the plant.
#include "bound/link_sets.hpp"

#include "bound/shared_limits.hpp"
#include "flexlot/solve.hpp"
#include "model/random.hpp"
#include "prepare/prepared_plant.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

constexpr double kSetsSteep = 1e9;

// The subproblem does not see what overtime costs, and needs a rule to be used at all.
Instance one_item_plant(int seed, int machines, int periods) {
  Instance plant = awkward_rule_plant(seed, 1, machines, periods);
  for (Machine& machine : plant.machines) machine.overtime_cost = 0;
  for (Link& link : plant.links) link.min_lot = std::max(link.min_lot, 0.01);
  plant.firm_lots.clear();
  return plant;
}

bound::PricedPlan proven_plan(const Instance& plant, double link_price, double effort) {
  const bound::SharedLimits limits(plant);
  bound::ItemOffers offers;
  const bound::PlanMix mix(limits.cells(), 1, limits.limits(), {}, 1);
  limits.price(
      0, mix.cases(0).front(), bound::LinkDecisions(plant), mix, [](int /*link*/) { return true; },
      offers);
  for (bound::PricedLink& link : offers.links) link.price = link_price * link.cost;
  bound::Stages stages;
  bound::LinkSets sets({plant, 0, limits.links_of(0), stages}, std::nullopt, kSetsSteep);
  bound::KnownSets known;
  bound::PricedPlan plan = sets.prove(offers, plant.budget, effort, known);
  for (bound::RoutedLot& lot : plan.lots) lot.link = limits.links_of(0)[lot.link];
  return plan;
}

TEST(LinkSets, FindTheOptimumOfOneItemAndNeverProveMore) {
  int exact = 0;
  int solved = 0;
  for (int seed = 0; seed < many(50); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = one_item_plant(seed, 1 + seed % 4, 6);
    const Plan truth = solve(instance, {.method = Method::kMip, .work_limit = 100});
    if (!truth.is_valid()) continue;
    const prepare::PreparedPlant prepared = prepare::net_out(instance);
    const Instance& plant = prepared.plant;
    ++solved;
    // So small a price only makes it branch on the links.
    const bound::PricedPlan plan = proven_plan(plant, 1e-9, 1e9);
    EXPECT_LE(plan.bound, truth.cost() - prepared.sunk_cost + 1e-6);
    EXPECT_LE(proven_plan(plant, 1e-9, 0).bound, truth.cost() - prepared.sunk_cost + 1e-6);
    std::vector<Lot> lots;
    for (const auto& [link, period, quantity, role] : plan.lots) {
      if (quantity > 1e-9) lots.push_back({0, plant.links[link].machine, period, quantity});
    }
    // Crowded knots and very fine multiples are relaxed, so a few results are only near.
    const Verdict verdict = check(instance, lots);
    const bool is_proven = verdict.costs.total() < prepared.sunk_cost + plan.bound + 1e-5;
    exact += verdict.is_valid() && is_proven ? 1 : 0;
  }
  EXPECT_GT(exact, 0.9 * solved);
  EXPECT_GT(solved, many(50) / 2);
}

}  // namespace
}  // namespace flexlot::test
