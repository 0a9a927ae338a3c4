#include "prepare/region.hpp"

#include "prepare/prepared_plant.hpp"
#include "search/search.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

using prepare::RegionLinks;

TEST(Region, AnyPlanForItFitsInAndChangesTheCostByAsMuch) {
  int changed = 0;
  for (int seed = 0; seed < many(120); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = prepare::net_out(awkward_rule_plant(seed, 6, 3, 4)).plant;
    const std::vector<Lot> lots = search::first_plan(plant);
    if (!check(plant, lots).is_valid()) continue;
    Random random(seed);
    const RegionLinks links = seed % 2 == 0 ? RegionLinks::kAll : RegionLinks::kHeld;
    const prepare::Region region(
        plant, lots, prepare::draw_neighbourhood(plant, lots, 3, links, {0, 0, 0}, random), links);
    const double before = checked_cost(region.plant(), region.lots());
    search::SearchOptions options{.work = 0.002, .start = &region.lots()};
    options.engine = seed % 4 < 2 ? search::Engine::kAllocations : search::Engine::kSequences;
    const std::vector<Lot> found = search::search(region.plant(), options);
    const Verdict verdict = check(region.plant(), found);
    if (!verdict.is_valid()) continue;
    EXPECT_THAT(checked_cost(plant, region.merged(lots, found)) + before,
                about(checked_cost(plant, lots) + verdict.costs.total()));
    changed += verdict.costs.total() < 0.99 * before ? 1 : 0;
  }
  EXPECT_GT(changed, many(120) / 4);
}

TEST(Region, KeepsAwayFromBusyMachines) {
  Instance plant{.periods = {"1"}};
  for (int i = 0; i < 8; ++i) {
    if (i % 2 == 0) plant.machines.push_back({std::to_string(i), 10});
    plant.items.push_back({std::to_string(i), 1, 0, 1});
    plant.links.push_back({i, i / 2, true});
  }
  Random random(1);
  const prepare::Neighbourhood found =
      prepare::draw_neighbourhood(plant, {}, 8, RegionLinks::kHeld, {0, 1, 0, 2}, random);
  EXPECT_THAT(found.machines, ElementsAre(0, 2));
  EXPECT_THAT(found.items, ElementsAre(0, 1, 4, 5));
}

}  // namespace
}  // namespace flexlot::test
