#include "flexlot/replan.hpp"
#include "flexlot/solve.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

Instance plant_to_freeze() {
  return {.periods = {"W2", "W3", "W4"},
          .items = {{.name = "Jam", .demand = 10, .holding_cost = 1, .backlog_cost = 9}},
          .machines = {{"Pan", 50}, {"Vat", 50}},
          .links = {{.installed = true, .min_lot = 8}}};
}

TEST(Freeze, MakesTheFirstLotsFirmAndAllowsNoOthersThere) {
  const std::vector<Lot> start = {{0, 0, 0, 3}, {0, 0, 2, 40}, {0, 0, 0, 4}, {7, 0, 0, 1}};
  const Instance frozen = freeze(plant_to_freeze(), start, 2);
  EXPECT_THAT(frozen.firm_lots, ElementsAre(Lot{0, 0, 0, 7}));
  const Plan plan = solve(frozen, {.method = Method::kMip, .work_limit = 1, .start = start});
  EXPECT_THAT(plan.lots, ElementsAre(Lot{0, 0, 0, 7}, Lot{0, 0, 2, 23}));
  EXPECT_EQ(plan.start, start);
}

TEST(Freeze, KeepsWhatThePlantHasSettled) {
  Instance plant = plant_to_freeze();
  plant.firm_lots = {{0, 0, 0, 5}};
  plant.frozen_periods = 2;
  std::string warning;
  const auto note = [&](const std::string& text) { warning = text; };
  EXPECT_EQ(freeze(plant, std::vector<Lot>{{0, 0, 0, 6}, {0, 0, 1, 9}}, 1, note), plant);
  EXPECT_THAT(warning, HasSubstr("where the plant has a firm lot of 5"));
}

TEST(Freeze, KeepsASetupAheadOfNeedAndAnItemThatRunsTwice) {
  Instance plant = plant_to_freeze();
  plant.machines[0].keeps_setup = true;
  plant.machines[0].initial_setup = 0;
  plant.items.push_back({.name = "Tea", .demand = {0, 0, 5}});
  plant.links.push_back({.item = 1, .installed = true, .setup_cost = 4});
  const std::vector<Lot> start = {
      {0, 0, 0, 3}, {1, 0, 0, 0}, {0, 0, 0, 9}, {1, 0, 1, 0}, {1, 0, 2, 5}};
  const Instance frozen = freeze(plant, start, 2);
  EXPECT_THAT(frozen.firm_lots, ElementsAre(Lot{0, 0, 0, 12}, Lot{1, 0, 0, 0}, Lot{1, 0, 1, 0}));
  EXPECT_EQ(checked_cost(frozen, start), checked_cost(plant, start));
}

TEST(Freeze, RefusesWhatCannotBeFrozen) {
  EXPECT_THAT(refusal([] { freeze(plant_to_freeze(), {}, 4); }), HasSubstr("Give 0 to 3"));
  EXPECT_THAT(refusal([] {
                freeze(plant_to_freeze(), std::vector<Lot>{{0, 1, 0, 6}}, 1);
              }),
              HasSubstr(R"("Jam" on "Vat" in period "W2", which cannot be frozen)"));
}

}  // namespace
}  // namespace flexlot::test
