#include "flexlot/replan.hpp"
#include "model/lot_places.hpp"
#include "model/random.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

Instance plant_that_changes() {
  return {.periods = numbered_periods(9),
          .budget = 5,
          .items = {{"Jam", 50, 0, 1}, {"Tea", 50, 0, 1}},
          .machines = {{"Pan", 99}, {"Vat", 99}},
          .links = {{0, 0, true}, {0, 1}, {1, 0}, {1, 1, true}}};
}

TEST(Changes, TellsEachKind) {
  const std::vector<Lot> before = {
      {0, 0, 0, 10}, {0, 0, 1, 10}, {0, 0, 2, 7}, {1, 0, 3, 5}, {1, 1, 4, 6}};
  const std::vector<Lot> after = {
      {0, 0, 0, 10 + 1e-9}, {0, 0, 1, 12}, {0, 1, 2, 8}, {0, 0, 5, 5}, {1, 1, 8, 6}};
  const Changes changes = changes_between(plant_that_changes(), before, after);
  std::vector<std::string_view> kinds;
  for (const LotChange& change : changes.lots) kinds.push_back(to_string(change.kind));
  EXPECT_THAT(kinds, ElementsAre("resized", "moved", "dropped", "moved", "new"));
  EXPECT_EQ(changes.kept, 1);
  EXPECT_THAT(changes.links_added, ElementsAre(1));
  EXPECT_THAT(changes.links_dropped, ElementsAre(2));
  EXPECT_EQ(changes.cost_before, checked_cost(plant_that_changes(), before));
}

TEST(Changes, FollowTheRunningOrderWhereItMatters) {
  Instance plant = plant_that_changes();
  plant.items.push_back({"Oil", 50, 0, 1});
  plant.links.push_back({2, 0, true});
  const std::vector<Lot> before = {{0, 0, 0, 1}, {1, 0, 0, 2}, {2, 0, 0, 3}};
  const std::vector<Lot> after = {before[1], before[2], before[0]};
  EXPECT_THAT(changes_between(plant, before, after).lots, IsEmpty());
  plant.machines[0].keeps_setup = true;
  Changes changes = changes_between(plant, before, after);
  ASSERT_EQ(changes.lots.size(), 1);
  EXPECT_EQ(changes.kept, 2);
  EXPECT_EQ(to_string(changes.lots[0].kind), "reordered");
  EXPECT_EQ(changes.lots[0].after, before[0]);

  std::vector<Lot> set_up_again = before;
  set_up_again.push_back({0, 0, 0, 0});
  changes = changes_between(plant, before, set_up_again);
  ASSERT_EQ(changes.lots.size(), 1);
  EXPECT_EQ(changes.lots[0].kind, Change::kNew);
}

TEST(Changes, LeadFromTheOnePlanToTheOther) {
  const Instance plant = plant_that_changes();
  for (int seed = 0; seed < many(100); ++seed) {
    Random random(seed);
    const auto draw = [&] {
      std::vector<Lot> lots(random.below(25));
      for (Lot& lot : lots)
        lot = {random.below(2), random.below(2), random.below(9), 1.0 + random.below(3)};
      return lots;
    };
    const std::vector<Lot> before = draw();
    const std::vector<Lot> after = draw();
    const Changes changes = changes_between(plant, before, after);
    auto lots = lots_by_place(plant, before);
    for (const LotChange& change : changes.lots) {
      if (change.before) lots.erase(place_in_shop(*change.before));
    }
    EXPECT_EQ(std::ssize(lots), changes.kept);
    for (const LotChange& change : changes.lots) {
      if (change.after) lots.emplace(place_in_shop(*change.after), *change.after);
    }
    EXPECT_EQ(lots, lots_by_place(plant, after)) << "seed " << seed;
  }
}

}  // namespace
}  // namespace flexlot::test
