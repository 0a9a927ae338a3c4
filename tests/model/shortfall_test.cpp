#include "model/shortfall.hpp"

#include "flexlot/solve.hpp"
#include "model/random.hpp"
#include "model/requirements.hpp"
#include "solve/run.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// Two never-late items on one machine, which they fill exactly by the end of "Tue".
Instance just_enough() {
  return {.periods = {"Mon", "Tue", "Wed"},
          .items = {{"Bolt", {4, 5, 0}}, {"Nut", {0, 9, 1}}},
          .machines = {{"Press", 10}, {"Spare", 10}},
          .links = {{.item = 0, .installed = true, .setup_time = 1},
                    {.item = 1, .installed = true, .setup_time = 1}}};
}

std::string shortfall_of(const Instance& plant) { return find_shortfall(plant).value_or("none"); }

TEST(Shortfall, AnExactFitIsNoShortfall) { EXPECT_EQ(shortfall_of(just_enough()), "none"); }

TEST(Shortfall, NamesAnItemThatIsTooMuchAlone) {
  Instance plant = just_enough();
  plant.items[1].demand = {0, 19, 0};
  EXPECT_THAT(shortfall_of(plant), AllOf(HasSubstr(R"("Nut")"), HasSubstr(R"(period "Tue")"),
                                         HasSubstr("at most 18"), Not(HasSubstr("Bolt"))));
}

TEST(Shortfall, NamesItemsThatAreTooMuchTogether) {
  Instance plant = just_enough();
  plant.items[1].demand = {0, 10, 0};
  EXPECT_THAT(shortfall_of(plant), AllOf(HasSubstr(R"("Bolt", "Nut")"),
                                         HasSubstr(R"(period "Tue")"), HasSubstr(R"("Press")")));
}

TEST(Shortfall, ACarriedSetupTakesNoTimeAndHasNoMinimum) {
  Instance plant = just_enough();
  plant.items = {{"Bolt", {10, 10, 10}}};
  plant.links = {{.installed = true, .setup_time = 1, .min_lot = 40}};
  plant.machines[0].keeps_setup = true;
  EXPECT_THAT(shortfall_of(plant), HasSubstr(R"(period "Mon")"));
  plant.machines[0].initial_setup = 0;
  plant.items[0].max_stock = 0;
  EXPECT_EQ(shortfall_of(plant), "none");
}

TEST(Shortfall, FirmLotsMayRunInAnyOrder) {
  Instance plant = just_enough();
  plant.items = {{"Bolt", {0, 4, 0}}, {"Nut", {0, 5, 0}}};
  plant.machines[0].keeps_setup = true;
  plant.changeovers = {{"Bolt", "Nut", 7}};
  plant.firm_lots = {{0, 0, 1, 4}, {1, 0, 1, 5}};
  EXPECT_EQ(shortfall_of(plant), "none");
  plant.firm_lots[0].quantity = 4.5;
  EXPECT_THAT(shortfall_of(plant), HasSubstr("need 10.5 of its time"));
}

TEST(Shortfall, NamesItemsThatTheBudgetCannotAllLink) {
  Instance plant = just_enough();
  plant.links = {{.item = 0, .machine = 0, .cost = 3}, {.item = 1, .machine = 1, .cost = 4}};
  plant.budget = 6;
  EXPECT_THAT(
      shortfall_of(plant),
      AllOf(HasSubstr(R"("Bolt" in period "Mon", "Nut" in period "Tue")"), HasSubstr("cost 7")));
  plant.budget = 3;
  EXPECT_THAT(shortfall_of(plant), AllOf(HasSubstr(R"("Nut")"), HasSubstr("no link")));
}

TEST(Shortfall, NeverCondemnsAPlantThatHasAPlan) {
  int condemned = 0;
  for (int seed = 0; seed < many(800); ++seed) {
    const Instance plant = seed % 2 == 0 ? tiny_whole_plant(seed) : tiny_rule_plant(seed);
    if (!find_shortfall(plant)) continue;
    ++condemned;
    EXPECT_FALSE(brute_force(plant)) << "seed " << seed;
  }
  EXPECT_GT(condemned, 10);
}

template <typename... Parts>
auto names_all(const Parts&... parts) {
  return AllOf(HasSubstr(parts)...);
}

TEST(Shortfall, NamesFirmLotsThatClash) {
  Instance plant = just_enough();
  plant.firm_lots = {{0, 0, 2, 4}, {1, 0, 2, 5}};
  EXPECT_THAT(shortfall_of(plant),
              names_all(R"("Press" in period "Wed", of "Bolt", "Nut", need 11)", "is 10"));
  plant.machines[0].overtime = 1;
  EXPECT_EQ(shortfall_of(plant), "none");
  plant.links.push_back({.machine = 1, .cost = 3, .available_from = 1});
  plant.firm_lots = {{0, 1, 0, 4}};
  EXPECT_THAT(shortfall_of(plant),
              names_all(R"("Bolt" on "Spare" in period "Mon")", "available_from"));
  plant.firm_lots[0].period = 1;
  EXPECT_THAT(shortfall_of(plant),
              names_all(R"("Bolt" on "Spare" in period "Tue")", "budget is 0"));
}

TEST(Shortfall, NamesTheRuleThatKeepsAnItemShort) {
  const auto with = [](auto change) {
    Instance plant = just_enough();
    change(plant);
    return shortfall_of(plant);
  };
  const auto names = [](const char* rule) {
    return names_all(R"("Bolt" may never)", R"("Press")", R"("Mon")", rule);
  };
  EXPECT_THAT(with([](Instance& plant) { plant.frozen_periods = 1; }), names("frozen_periods"));
  EXPECT_THAT(with([](Instance& plant) { plant.links[0].available_from = 1; }),
              names("available_from"));
  EXPECT_THAT(with([](Instance& plant) { plant.links[0].min_lot = 12; }), names("min_lot of 12"));
  EXPECT_THAT(with([](Instance& plant) { plant.links[0].lot_multiple = 12; }),
              names("lot_multiple of 12"));
  EXPECT_THAT(with([](Instance& plant) { plant.firm_lots = {{1, 0, 0, 7}}; }), names("Firm lots"));
}

TEST(Shortfall, NamesALimitOnStock) {
  Instance plant = just_enough();
  plant.items[1].demand = 0;
  plant.items[0].max_stock = 2;
  plant.links[0].min_lot = 7;
  EXPECT_THAT(shortfall_of(plant),
              names_all(R"(at least 3 after period "Mon")", "max_stock allows 2", "min_lot"));
  plant.links[0].min_lot = 0;
  plant.items[0].receipts = {0, 0, 5};
  EXPECT_THAT(shortfall_of(plant),
              names_all(R"(at least 5 after period "Wed")", R"("Tue", before later receipts)"));
  plant.items[0] = {"Bolt", {0, 0, 21}};
  plant.storage = 11;
  EXPECT_THAT(shortfall_of(plant),
              names_all(R"(at least 12 after period "Tue")", "storage allows 11", R"("Press")"));
}

// Random rules around lots that are drawn first, and so keep them: each limit is as tight as those
// lots allow.
Instance plant_fitted_to(std::vector<Lot>& lots, Random& random) {
  constexpr int kPeriods = 4;
  Instance plant{.periods = numbered_periods(kPeriods), .machines = {{"M"}, {"N"}}};
  plant.frozen_periods = random.below(3) / 2;
  for (int i = 0; i < 3; ++i) {
    plant.items.push_back({.name = std::string(1, static_cast<char>('A' + i)),
                           .initial_stock = 1.0 * random.below(2),
                           .space = 0.5 * random.below(3)});
    for (int j = 0; j < 2; ++j) {
      const Link& link = plant.links.emplace_back(
          Link{i, j, random.chance(0.6), 1, 0.1 * (1 + random.below(3)), 0, 0.1 * random.below(3),
               0, 2.0 * random.below(3), 1.5 * random.below(3), random.below(5) / 3});
      for (int t = link.available_from; t < kPeriods; ++t) {
        if (!random.chance(0.25)) continue;
        const bool is_firm = t < plant.frozen_periods || random.chance(0.2);
        const double wanted = 1 + random.below(6);
        lots.push_back({i, j, t, is_firm ? wanted : lot_at_least(link, wanted)});
        if (is_firm) plant.firm_lots.push_back(lots.back());
      }
    }
    for (int t = 0; t < kPeriods; ++t)
      plant.items[i].receipts.set(t, kPeriods, random.below(8) < 6 ? 0 : 4);
  }
  for (int i = 0; i < 3; ++i) {
    Item& item = plant.items[i];
    if (random.chance(0.15)) item.lost_sale_cost = 1;
    for (int t = 0; t < kPeriods; ++t) {
      const double stock = check(plant, lots).position[i][t];
      item.demand.set(t, kPeriods, stock * random.below(3) / 2 + (item.lost_sale_cost ? 9 : 0));
    }
    if (random.chance(0.5)) item.max_stock = check(plant, lots).position[i];
  }
  plant.storage = 0;
  const Verdict verdict = check(plant, lots);
  plant.storage = verdict.space_taken;
  plant.budget = verdict.spent;
  for (int j = 0; j < 2; ++j) {
    for (int t = 0; t < kPeriods; ++t) {
      const double share = random.below(3) / 2.0;
      plant.machines[j].capacity.set(t, kPeriods, share * verdict.load[j][t]);
      plant.machines[j].overtime.set(t, kPeriods, (1 - share) * verdict.load[j][t]);
    }
  }
  return plant;
}

TEST(Shortfall, NeverCondemnsAPlantWhoseRulesAPlanJustKeeps) {
  int valid = 0;
  for (int seed = 0; seed < many(1000); ++seed) {
    Random random(seed);
    std::vector<Lot> lots;
    const Instance plant = plant_fitted_to(lots, random);
    if (!check(plant, lots).is_valid()) continue;
    ++valid;
    EXPECT_EQ(shortfall_of(plant), "none") << "seed " << seed;
  }
  EXPECT_GT(valid, many(900));
}

TEST(Shortfall, NeverCondemnsAPlantThatTheMipCanPlan) {
  int condemned = 0;
  for (int seed = 0; seed < many(300); ++seed) {
    Random random(seed);
    std::vector<Lot> lots;
    Instance plant = plant_fitted_to(lots, random);
    Item& item = plant.items[random.below(3)];
    const int t = random.below(4);
    item.demand.set(t, 4, std::max(item.demand[t] + random.below(7) - 3, 0.0));
    if (!find_shortfall(plant)) continue;
    ++condemned;
    // Past the proofs, which solve() would try first.
    const SolveOptions options{.method = Method::kMip, .work_limit = 10};
    Incumbent incumbent(plant, 0);
    run_prepared({plant, options, {Deadline(kUnlimited), 10}, incumbent, {}});
    EXPECT_FALSE(incumbent.has_plan()) << "seed " << seed << ": " << shortfall_of(plant);
  }
  EXPECT_GT(condemned, many(40));
}

TEST(Shortfall, WhereOnlyTheMipCanTellLiftingARuleNamesIt) {
  Instance plant = just_enough();
  plant.items[0].demand = {1, 0, 6};
  plant.items[1].demand = {1, 0, 0};
  plant.links[0].min_lot = 7;
  plant.links[1].lot_multiple = 0.5;
  plant.links[0].setup_time = {2, 1, 1};
  plant.links.push_back({.machine = 1, .installed = true, .min_lot = 1, .available_from = 2});
  ASSERT_EQ(shortfall_of(plant), "none");
  const Plan plan = solve(plant, {.method = Method::kMip, .work_limit = 1, .threads = 1});
  EXPECT_EQ(plan.status, Status::kInfeasible);
  EXPECT_THAT(plan.reason,
              AllOf(names_all(R"(Without min_lot for "Bolt")", R"("Press" in period "Mon")",
                              R"(Without available_from for "Bolt")"),
                    Not(HasSubstr("lot_multiple"))));

  plant.links[0].lot_multiple = 7;
  plant.machines[1].capacity = {0, 0, 10};
  plant.items[1].max_stock = 50;
  EXPECT_THAT(solve(plant, {.method = Method::kMip, .work_limit = 1, .threads = 1}).reason,
              HasSubstr("Without all of min_lot, lot_multiple there is a plan"));
}

}  // namespace
}  // namespace flexlot::test
