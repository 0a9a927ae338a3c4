#include "flexlot/explain.hpp"

#include <map>

#include "explain/late_cause.hpp"
#include "flexlot/solve.hpp"
#include "model/deadline.hpp"
#include "model/lot_places.hpp"
#include "model/lot_rules.hpp"
#include "model/random.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// 10 are due in each of three periods, and a lot of 10 fills the one installed machine.
Instance plant_to_explain() {
  return {.periods = {"May", "June", "July"},
          .items = {{.name = "Cola", .demand = 10, .holding_cost = 1, .backlog_cost = 5}},
          .machines = {{"Old", 12}, {"New", 100}},
          .links = {{.installed = true, .setup_time = 2}}};
}

auto is_explained(Cause cause, const std::string& sentence) {
  return AllOf(testing::Field(&Explanation::cause, cause),
               testing::Field(&Explanation::sentence, sentence));
}

std::vector<Explanation> explain_lots(const Instance& plant, const std::vector<Lot>& lots) {
  return explain(plant, lots);
}

TEST(Explain, SaysNothingOfAPlanThatIsOnTime) {
  EXPECT_THAT(explain(small_plant(), small_optimum()), IsEmpty());
  EXPECT_THAT(explain(small_plant(), Plan{.status = Status::kInfeasible}), IsEmpty());
}

TEST(Explain, NamesAMissingLink) {
  Instance plant = plant_to_explain();
  plant.links.clear();
  EXPECT_THAT(
      explain_lots(plant, {}),
      ElementsAre(testing::Field(&Explanation::cause, Cause::kNothingMade),
                  is_explained(Cause::kNoLink, "It has no link, so no machine can make it.")));
}

TEST(Explain, SaysWhatKeepsALinkFromBeingBought) {
  Instance plant = plant_to_explain();
  plant.links = {{.cost = 8}};
  plant.budget = 5;
  const auto because = [](const std::string& clause) {
    return is_explained(Cause::kLinkNotBought, "It has no installed link, and " + clause);
  };
  EXPECT_THAT(explain_lots(plant, {})[1], because("its link costs 8, more than the budget of 5."));
  plant.budget = 10;
  EXPECT_EQ(explain_lots(plant, {})[1].cause, Cause::kAvoidable);
  EXPECT_THAT(explain(plant, Plan{.status = Status::kFeasible, .design = Design::kDedicated})[1],
              because("the design dedicated gives it no link."));
  plant.items.push_back({.name = "Tonic", .demand = 1});
  plant.links.push_back({.item = 1, .machine = 1, .cost = 7});
  EXPECT_THAT(explain_lots(plant, {{1, 1, 0, 3}}),
              ElementsAre(because("its link costs 8, with 3 of the budget left.")));
}

TEST(Explain, NamesTheMachinesAndPeriodsThatHaveNoTime) {
  Instance plant = plant_to_explain();
  plant.items[0].demand = {10, 15, 0};
  plant.links.push_back({.machine = 1, .cost = 9});
  EXPECT_THAT(
      explain_lots(plant, {{0, 0, 0, 10}, {0, 0, 1, 10}, {0, 0, 2, 5}}),
      ElementsAre(is_explained(Cause::kNoTime,
                               R"(No time is left for it on "Old" in periods "May" to )"
                               R"("June"; its other link costs 9, more than the budget of 0.)")));
}

TEST(Explain, WeighsMakingItEarlier) {
  Instance plant = plant_to_explain();
  plant.items[0].demand = {0, 15, 0};
  plant.items[0].holding_cost = 6;
  const std::vector<Lot> lots = {{0, 0, 1, 10}, {0, 0, 2, 5}};
  const std::string full = R"(No time is left for it on "Old" in period "June", )";
  EXPECT_THAT(explain(plant, lots),
              ElementsAre(is_explained(Cause::kNoTime,
                                       full + "and making more in another period would cost at "
                                              "least as much as being late.")));
  plant.items[0].holding_cost = 1;
  EXPECT_THAT(explain(plant, lots)[0].sentence,
              testing::StartsWith(full + R"(but making 5 more on "Old" in period "May" would )"
                                         "save about 20: "));
}

TEST(Explain, SaysWhenBeingLateIsCheaper) {
  Instance plant = plant_to_explain();
  plant.links[0].unit_cost = 16;
  EXPECT_THAT(explain(plant, solve(plant, {.threads = 1}))[1],
              is_explained(Cause::kDearer, R"(Making more of it in the time that is left on "Old" )"
                                           "would cost at least as much as being late."));
}

TEST(Explain, CountsTheSetupThatAMovedLotSpares) {
  Instance plant = plant_to_explain();
  plant.items[0].demand = {10, 0, 0};
  plant.links[0].setup_cost = 1000;
  EXPECT_THAT(explain_lots(plant, {{0, 0, 1, 10}})[0].sentence, HasSubstr("save about 50:"));
}

TEST(Explain, GivesAPlanWithoutLotsItsReason) {
  Instance plant = plant_to_explain();
  plant.items[0].initial_stock = 30;
  EXPECT_THAT(explain_lots(plant, {})[0],
              is_explained(Cause::kNotNeeded,
                           "Nothing is made, because the initial stock covers all demand."));
  plant.items[0].demand = 0;
  EXPECT_THAT(explain_lots(plant, {})[0].sentence, HasSubstr("there is no demand"));
  plant.items[0].demand = {1e12, 1, 0};
  plant.items[0].initial_stock = 1e12;
  EXPECT_EQ(explain_lots(plant, {})[0].cause, Cause::kNothingMade);
}

TEST(Explain, TakesLotsThatBreakRules) {
  Instance plant = plant_to_explain();
  plant.items[0].backlog_cost.reset();
  EXPECT_THAT(explain_lots(plant, {{7, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 0, -1}, {0, 0, 0, 20}}),
              ElementsAre(is_explained(
                  Cause::kAvoidable,
                  R"(It may never be late, and there is time left on "Old" in period "July".)")));
}

TEST(Explain, ClaimsNothingThatItHadNoTimeToWeigh) {
  const Instance plant = plant_to_explain();
  const Leeway leeway(plant, {}, 0, std::nullopt);
  EXPECT_EQ(late_cause(leeway, 0, leeway.verdict().position[0], -1).cause, Cause::kUnknown);
}

TEST(Explain, NamesTheRuleThatAllowsNoMore) {
  const auto with = [](auto change) {
    Instance plant = plant_to_explain();
    plant.items[0].demand = {5, 0, 0};
    change(plant);
    return explain_lots(plant, plant.firm_lots).back();
  };
  const auto because = [](const std::string& clause) {
    return is_explained(Cause::kRuledOut, R"(On "Old" in periods "May" to "July", )" + clause);
  };
  EXPECT_THAT(with([](Instance& plant) { plant.frozen_periods = 3; }),
              is_explained(Cause::kRuledOut, R"(Periods "May" to "July" are frozen.)"));
  EXPECT_THAT(with([](Instance& plant) { plant.links[0].min_lot = 11; }),
              because("the time left is too short for its min_lot or lot_multiple."));
  EXPECT_THAT(with([](Instance& plant) {
                plant.links[0].min_lot = 9;
                plant.items[0].max_stock = 3;
              }),
              because("more would pass its max_stock."));
  EXPECT_THAT(with([](Instance& plant) {
                plant.links[0].available_from = 2;
                plant.firm_lots = {{0, 0, 2, 1}};
              }),
              because("its link is not yet available, or its lot is firm."));
}

TEST(Explain, CoversLostSalesAndCountsOvertime) {
  Instance plant = plant_to_explain();
  plant.items[0] = {.name = "Cola", .demand = {14, 0, 0}, .lost_sale_cost = 5};
  const std::vector<Lot> lots = {{0, 0, 0, 10}};
  EXPECT_THAT(explain(plant, lots),
              ElementsAre(is_explained(Cause::kNoTime,
                                       R"(No time is left for it on "Old" in period "May".)")));
  plant.machines[0] = {"Old", 12, 3, 6};
  EXPECT_THAT(explain(plant, lots)[0].sentence, testing::EndsWith("as much as losing the sales."));
  plant.machines[0].overtime_cost = 1;
  EXPECT_THAT(explain(plant, lots)[0].sentence,
              HasSubstr(R"(3 more on "Old" in period "May" would save about 12:)"));
}

TEST(Explain, CreditsReceiptsAndOwnsToAMissedSafetyStock) {
  Instance plant = plant_to_explain();
  plant.items[0].receipts = 10;
  EXPECT_EQ(explain_lots(plant, {})[1].sentence,
            "It is not made, because its initial stock and receipts cover its demand.");
  plant.items[0].safety_stock = 1;
  plant.items[0].shortfall_cost = 1;
  EXPECT_THAT(
      explain_lots(plant, {}),
      testing::Each(testing::Field(&Explanation::sentence, HasSubstr("safety stock is not kept"))));
}

std::vector<Lot> with_quantity_added(std::vector<Lot> lots, const Lot& more) {
  const auto same = std::ranges::find_if(lots, [&](const Lot& lot) {
    return lot.item == more.item && lot.machine == more.machine && lot.period == more.period;
  });
  if (same == lots.end())
    lots.push_back(more);
  else
    same->quantity += more.quantity;
  std::erase_if(lots, [](const Lot& lot) { return lot.quantity == 0; });
  return lots;
}

bool is_short(const Instance& plant, const Verdict& verdict, int item, int period) {
  return verdict.position[item][period] < 0 ||
         (loses_sales(plant.items[item]) && verdict.lost[item][period] > 0);
}

// By the checker alone: the most that one whole number saves, if it is made earlier or in addition
// and helps the item.
double best_relief(const Instance& plant, const std::vector<Lot>& lots, int item) {
  constexpr double kMoreThanFits = 12;
  const Verdict before = check(plant, lots);
  const int periods = plant.period_count();
  std::vector<Lot> sources = {{item, 0, periods, kMoreThanFits}};
  std::ranges::copy_if(lots, std::back_inserter(sources),
                       [&](const Lot& lot) { return lot.item == item; });
  double best = 0;
  for (const Lot& source : sources) {
    for (int quantity = 1; quantity <= source.quantity; ++quantity) {
      const std::vector<Lot> rest =
          source.period == periods
              ? lots
              : with_quantity_added(lots, {item, source.machine, source.period, -1.0 * quantity});
      bool relieves = false;
      for (int t = source.period - 1; t >= 0; --t) {
        relieves = relieves || is_short(plant, before, item, t);
        for (int j = 0; relieves && j < plant.machine_count(); ++j) {
          const Verdict after =
              check(plant, with_quantity_added(rest, {item, j, t, 1.0 * quantity}));
          if (after.is_valid()) best = std::max(best, before.costs.total() - after.costs.total());
        }
      }
    }
  }
  return best;
}

// Whole numbers keep every corner of a saving at a whole quantity.
void add_whole_rules(Instance& plant, Random& random) {
  const auto sometimes = [&](int most) {
    return random.chance(0.4) ? 1.0 + random.below(most) : 0;
  };
  for (Item& item : plant.items) {
    item.receipts.set(random.below(plant.period_count()), plant.period_count(), sometimes(2));
    if (random.chance(0.5)) item.lost_sale_cost = 1 + random.below(12);
    if (item.lost_sale_cost && random.chance(0.7)) item.backlog_cost.reset();
    item.safety_stock = sometimes(3);
    item.shortfall_cost = item.backlog_cost.value_or(1 + random.below(5));
    if (random.chance(0.3)) item.max_stock = random.below(3);
  }
  for (Machine& machine : plant.machines) {
    machine.overtime = sometimes(3);
    machine.overtime_cost = random.below(4);
  }
  for (Link& link : plant.links) {
    link.min_lot = sometimes(4);
    link.lot_multiple = sometimes(3);
    link.available_from = random.chance(0.15) ? random.below(plant.period_count()) : 0;
  }
  if (random.chance(0.3)) plant.storage = random.below(4);
  if (random.chance(0.15)) plant.frozen_periods = 1;
}

TEST(Explain, CallsLatenessAvoidableJustWhenTheCheckerAgrees) {
  std::map<Cause, int> seen;
  for (int seed = 0; seed < many(1200); ++seed) {
    Instance plant = tiny_whole_plant(seed);
    for (Item& item : plant.items) item.backlog_cost = item.backlog_cost.value_or(3);
    // So that no move frees a part of the budget, which an explanation does not count on.
    for (Link& link : plant.links) link.installed = true;
    Random random(seed);
    const bool has_rules = seed % 4 > 0;
    if (has_rules) add_whole_rules(plant, random);
    std::vector<Lot> lots;
    for (int tries = 0; tries < seed % 20; ++tries) {
      const Lot lot{random.below(plant.item_count()), random.below(plant.machine_count()),
                    random.below(plant.period_count()), 1.0 + random.below(3)};
      std::vector<Lot> more = with_quantity_added(lots, lot);
      if (check(plant, more).is_valid()) lots = std::move(more);
    }
    if (has_rules && !lots.empty() && random.chance(0.3)) plant.firm_lots = {lots.front()};
    for (const Explanation& why : explain(plant, lots)) {
      if (!why.item) continue;
      ++seen[why.cause];
      EXPECT_EQ(why.cause == Cause::kAvoidable, best_relief(plant, lots, *why.item) > 1e-6)
          << "seed " << seed << ": " << why.sentence;
    }
  }
  for (const Cause cause : {Cause::kNoTime, Cause::kDearer, Cause::kAvoidable, Cause::kRuledOut}) {
    EXPECT_GT(seen[cause], 0) << to_string(cause);
  }
}

// Cola is 5 short in May. The machine is set up for Tonic, and fills June with it.
Instance keeping_plant_to_explain() {
  return {.periods = {"May", "June"},
          .items = {{.name = "Cola", .demand = {5, 0}, .backlog_cost = 5},
                    {.name = "Tonic", .demand = {0, 10}}},
          .machines = {{.name = "Old", .capacity = 10, .keeps_setup = true, .initial_setup = 1}},
          .links = {{.installed = true, .setup_time = 2},
                    {.item = 1, .installed = true, .setup_time = 2}}};
}

TEST(Explain, CountsNoSetupWhereTheMachineIsSetUp) {
  Instance plant = keeping_plant_to_explain();
  plant.machines[0].initial_setup = 0;
  plant.links[0].setup_cost = 1000;
  plant.links[0].min_lot = 50;
  EXPECT_THAT(explain_lots(plant, {{1, 0, 0, 0}, {1, 0, 1, 10}})[0].sentence,
              HasSubstr(R"(on "Old" in period "May", as its first lot, would save about 50:)"));
}

TEST(Explain, SeesThatALotWouldTakeTheSetupOfTheNext) {
  EXPECT_THAT(explain_lots(keeping_plant_to_explain(), {{1, 0, 1, 10}}),
              ElementsAre(is_explained(Cause::kNoTime,
                                       R"(On "Old" in periods "May" to "June", no time is left, )"
                                       "or the next lot could not be set up after it.")));
}

TEST(Explain, TakesALotOfNothingForNoProduction) {
  EXPECT_EQ(explain_lots(keeping_plant_to_explain(), {{0, 0, 0, 0}})[0].cause, Cause::kNothingMade);
}

TEST(Explain, ClaimsNothingOfARunningOrderThatItHadNoTimeFor) {
  const Instance plant = keeping_plant_to_explain();
  const Leeway leeway(plant, std::vector<Lot>{{1, 0, 1, 10}}, 0, std::nullopt);
  EXPECT_EQ(late_cause(leeway, 0, leeway.verdict().position[0], 1).cause, Cause::kUnknown);
}

// The lots with more of the item: in its lot there or, without one, at each turn.
std::vector<std::vector<Lot>> each_with_more(const std::vector<Lot>& lots, const Lot& more) {
  const auto is_there = [&](const Lot& lot) {
    return lot.machine == more.machine && lot.period == more.period;
  };
  std::vector<std::vector<Lot>> ways;
  for (int k = 0; k < std::ssize(lots); ++k) {
    if (!is_there(lots[k])) continue;
    std::vector<Lot> way = lots;
    if (lots[k].item == more.item) {
      way[k].quantity += more.quantity;
      return {way};
    }
    way.insert(way.begin() + k, more);
    ways.push_back(std::move(way));
  }
  ways.emplace_back(lots).push_back(more);
  return ways;
}

// Of lots that have `more`: as they are, or with as much less of a lot after period `late`.
double least_cost_with(const Instance& plant, const std::vector<Lot>& lots, const Lot& more,
                       int late) {
  double least = kUnlimited;
  const auto offer = [&](const std::vector<Lot>& plan) {
    Verdict verdict = check(plant, plan);
    if (verdict.is_valid()) least = std::min(least, verdict.costs.total());
    return verdict;
  };
  // The machine must have room for it before any later lot has shrunk.
  for (const Fault& fault : offer(lots).faults) {
    if (fault.rule == Rule::kCapacity || fault.rule == Rule::kOneSetup) return least;
  }
  for (int k = 0; k < std::ssize(lots); ++k) {
    if (lots[k].item != more.item || lots[k].period <= late || lots[k].quantity < more.quantity)
      continue;
    std::vector<Lot> rest = lots;
    rest[k].quantity -= more.quantity;
    offer(rest);
    if (rest[k].quantity > 0) continue;
    rest.erase(rest.begin() + k);
    offer(rest);
  }
  return least;
}

// As best_relief(), in every running order. A crumb may pay by shortening a changeover.
double best_ordered_relief(const Instance& plant, const std::vector<Lot>& lots, int item) {
  const Verdict before = check(plant, lots);
  double least = before.costs.total();
  int late = -1;
  for (int t = plant.period_count() - 1; t >= 0; --t) {
    if (is_short(plant, before, item, t)) late = t;
    for (int j = 0; late >= 0 && j < plant.machine_count(); ++j) {
      for (int quantity = 0; quantity <= 12; ++quantity) {
        const Lot more{item, j, t, std::max(1.0 * quantity, 0.001)};
        for (const std::vector<Lot>& way : each_with_more(lots, more))
          least = std::min(least, least_cost_with(plant, way, more, late));
      }
    }
  }
  return before.costs.total() - least;
}

Instance tiny_keeping_plant(int seed, Random& random) {
  Instance plant = tiny_whole_plant(seed);
  plant.items.push_back({.name = "Other", .demand = 1, .holding_cost = 1});
  for (int j = 0; j < plant.machine_count(); ++j) {
    plant.links.push_back({.item = plant.item_count() - 1, .machine = j, .setup_cost = 2});
    plant.machines[j].keeps_setup = random.chance(0.85);
    if (random.chance(0.7)) plant.machines[j].initial_setup = random.below(plant.item_count());
  }
  for (Link& link : plant.links) link.installed = true;
  for (Item& item : plant.items) {
    item.backlog_cost = item.backlog_cost.value_or(3);
    for (const Item& next : plant.items) {
      if (random.chance(0.5))
        plant.changeovers.push_back(
            {item.name, next.name, 1.0 * random.below(3), 1.0 * random.below(15)});
    }
  }
  if (seed % 3 > 0) add_whole_rules(plant, random);
  return plant;
}

TEST(Explain, AgreesWithTheCheckerWhereSetupsLast) {
  std::map<Cause, int> seen;
  for (int seed = 0; seed < many(500); ++seed) {
    Random random(seed);
    Instance plant = tiny_keeping_plant(seed, random);
    std::vector<Lot> lots;
    for (int tries = 0; tries < seed % 40; ++tries) {
      std::vector<Lot> more = lots;
      more.push_back({random.below(plant.item_count()), random.below(plant.machine_count()),
                      random.below(plant.period_count()), 1.0 * random.below(4)});
      const Lot& lot = more.back();
      if (!plant.machines[lot.machine].keeps_setup) more = with_quantity_added(lots, lot);
      if (check(plant, more).is_valid()) lots = std::move(more);
    }
    if (!lots.empty() && random.chance(0.2))
      plant.firm_lots = {lots_by_place(plant, lots).begin()->second};
    for (const Explanation& why : explain(plant, lots)) {
      if (!why.item) continue;
      SCOPED_TRACE("seed " + std::to_string(seed) + ": " + why.sentence);
      ++seen[why.cause];
      const double best = best_ordered_relief(plant, lots, *why.item);
      EXPECT_EQ(why.cause == Cause::kAvoidable, best > 1e-6);
      if (why.cause != Cause::kAvoidable) continue;
      const std::string_view before = "save about ";
      EXPECT_LE(std::stod(why.sentence.substr(why.sentence.find(before) + before.size())),
                1.01 * best);
    }
  }
  for (const Cause cause : {Cause::kNoTime, Cause::kDearer, Cause::kAvoidable, Cause::kRuledOut}) {
    EXPECT_GT(seen[cause], 0) << to_string(cause);
  }
}

}  // namespace
}  // namespace flexlot::test
