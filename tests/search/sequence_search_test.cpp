// The search on plants with machines that keep their setup.
#include "flexlot/generate.hpp"
#include "flexlot/solve.hpp"
#include "mip/polish.hpp"
#include "model/lot_rules.hpp"
#include "prepare/prepared_plant.hpp"
#include "search/search.hpp"
#include "search/sequence/fitting.hpp"
#include "search/sequence/translate.hpp"
#include "search/sequence/walker.hpp"
#include "search/stand_in.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

namespace sequence = search::sequence;

// A schedule that holds the links of its start, and walks at a temperature that takes many moves.
struct SequenceWalk {
  SequenceWalk(const Instance& prepared, int seed)
      : plant(prepared),
        random(seed),
        schedule(plant, {1e5, 1e5, 1e5}, random),
        walker(schedule, random) {
    EXPECT_TRUE(sequence::load(search::first_plan(prepared), schedule, random));
    for (const sequence::PlantMachine& machine : plant.machines) {
      std::ranges::copy_if(machine.links, std::back_inserter(held),
                           [&](int link) { return schedule.has_link(link); });
    }
  }

  void walk(bool is_trial) {
    walker.walk({held, 0, plant.periods}, 1500, plant.typical_cost, is_trial);
  }

  // On a machine that keeps no setup, where the plan leaves it out.
  bool pays_for_an_empty_lot() const {
    for (int bucket = 0; bucket < plant.bucket_count(); ++bucket) {
      for (const int link : schedule.setups(bucket)) {
        if (!keeps_setup(plant.instance, plant.link(link)) &&
            schedule.quantities().quantity(link, plant.period_of(bucket)) == 0) {
          return true;
        }
      }
    }
    return false;
  }

  sequence::Plant plant;
  Random random;
  sequence::Schedule schedule;
  sequence::Walker walker;
  std::vector<int> held;
};

Instance prepared_setup_plant(int seed) {
  return prepare::prepare(awkward_setup_plant(seed, 3 + seed % 4, 1 + seed % 3, 3 + seed % 5))
      .plant;
}

Instance generated_setup_plant(int items, int machines, int periods, std::uint64_t seed) {
  return generate({items, machines, periods, seed, {"all", "changeovers"}});
}

TEST(SequenceMoves, LeaveSchedulesThatTheCheckerPricesAlike) {
  int valid = 0;
  for (int seed = 0; seed < many(150); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = prepared_setup_plant(seed);
    SequenceWalk subject(plant, seed);
    for (int round = 0; round < 20; ++round) {
      subject.walk(false);
      if (subject.schedule.breaks_a_limit()) continue;
      const double cost = checked_cost(plant, lots_of(subject.schedule));
      ASSERT_GE(subject.schedule.cost(), cost - 1e-6 * (1 + cost));
      if (subject.pays_for_an_empty_lot()) continue;
      ++valid;
      ASSERT_NEAR(subject.schedule.cost(), cost, 1e-6 * (1 + cost));
    }
  }
  EXPECT_GT(valid, 10 * many(150));
}

TEST(SequenceMoves, LeaveQuantitiesThatALinearProgramCannotImprove) {
  int compared = 0;
  for (int seed = 0; seed < many(400); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = prepared_setup_plant(seed);
    const LotRules rules = rules_in(plant);
    if (rules.has(LotRule::kLotMultiple) || rules.has(LotRule::kStorage) ||
        rules.has(LotRule::kLostSales)) {
      continue;
    }
    SequenceWalk subject(plant, seed);
    for (int round = 0; round < 5; ++round) subject.walk(false);
    const std::vector<Lot> lots = lots_of(subject.schedule);
    // Polishing would drop the setups that serve nothing.
    if (subject.schedule.breaks_a_limit() || subject.pays_for_an_empty_lot() ||
        std::ranges::count(lots, 0.0, &Lot::quantity) > 0) {
      continue;
    }
    const std::vector<Lot> polished = mip::polish(plant, lots, Deadline()).value();
    if (polished.size() < lots.size()) continue;
    ++compared;
    EXPECT_THAT(checked_cost(plant, lots), about(checked_cost(plant, polished)));
  }
  EXPECT_GT(compared, many(400) / 20);
}

TEST(SequenceMoves, AreTakenBackWhole) {
  for (int seed = 0; seed < many(60); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = prepared_setup_plant(seed);
    SequenceWalk subject(plant, seed);
    subject.walk(false);
    const double cost = subject.schedule.cost();
    const std::vector<Lot> lots = lots_of(subject.schedule);
    const sequence::Schedule::Mark mark = subject.schedule.mark();
    subject.walk(true);
    subject.schedule.undo(mark);
    EXPECT_EQ(subject.schedule.cost(), cost);
    EXPECT_EQ(lots_of(subject.schedule), lots);
  }
}

TEST(SequenceSearch, KnowsItsOwnCostAndNearlyAlwaysFindsTheOptimumInAnyUnits) {
  int missed = 0;
  for (int seed = 0, solved = 0; solved < many(300); ++seed) {
    SCOPED_TRACE(seed);
    const Instance tiny = tiny_setup_plant(seed);
    const std::optional<Optimum> truth = brute_force(tiny);
    if (!truth) continue;
    ++solved;
    const double money = std::pow(1e5, seed % 3 - 1);
    const Instance plant =
        in_other_units(tiny, money, 0.7 / money, std::pow(3e4, seed / 3 % 3 - 1));
    const prepare::PreparedPlant prepared = prepare::prepare(plant);
    std::optional<double> own;
    search::SearchOptions options;
    options.work = 0.02;
    options.on_progress = [&](std::optional<double> cost, std::int64_t /*moves*/) { own = cost; };
    const double cost =
        checked_cost(plant, prepared.whole_lots(search::search(prepared.plant, options))) / money;
    EXPECT_NEAR((prepared.sunk_cost + own.value_or(-1)) / money, cost, 1e-3);
    EXPECT_GE(cost, truth->cost - 1e-3);
    if (cost <= truth->cost + 1e-3) continue;
    ++missed;
    EXPECT_THAT(solve(plant, {.work_limit = 1, .threads = 1}).cost(), about(money * truth->cost));
  }
  EXPECT_LE(missed, 1 + many(300) / 50);
}

TEST(SequenceSearch, RepeatsItselfOnAnyNumberOfThreads) {
  const Instance plant = prepare::prepare(generated_setup_plant(8, 3, 8, 1)).plant;
  for (const int threads : {1, 3}) {
    const auto lots_from = [&](std::uint64_t seed) {
      return search::search(plant, {.work = 0.03, .threads = threads, .seed = seed});
    };
    const std::vector<Lot> lots = lots_from(1);
    EXPECT_TRUE(check(plant, lots).is_valid());
    EXPECT_EQ(lots_from(1), lots);
    EXPECT_NE(lots_from(2), lots);
  }
}

TEST(SequenceSearch, RepairsAStartWhoseChangeoversNoLongerFit) {
  Instance plant = generated_setup_plant(12, 4, 12, 2);
  const Plan earlier = solve(plant, {.work_limit = 0.1, .threads = 1});
  for (Changeover& changeover : plant.changeovers) changeover.time *= 1.3;
  ASSERT_FALSE(check(plant, earlier.lots).is_valid());
  const prepare::PreparedPlant prepared = prepare::prepare(plant);
  const std::vector<Lot> repaired = prepared.whole_lots(search::search(
      prepared.plant, {.work = 0.002, .start = &earlier.lots, .skipped_cooling = 0.95}));
  EXPECT_TRUE(check(plant, repaired).is_valid());
  const auto is_kept = [&](const Lot& lot) {
    return std::ranges::any_of(repaired, [&](const Lot& other) {
      return other.item == lot.item && other.machine == lot.machine && other.period == lot.period;
    });
  };
  EXPECT_GT(std::ranges::count_if(earlier.lots, is_kept),
            0.7 * static_cast<double>(earlier.lots.size()));
}

TEST(SequenceSearch, HasAValidPlanAtOnceWhereAllDemandMayBeLate) {
  int at_work = 0;
  for (int seed = 0; seed < many(200); ++seed) {
    SCOPED_TRACE(seed);
    Instance plant = awkward_setup_plant(seed, 6, 2, 5);
    plant.firm_lots.clear();
    for (Item& item : plant.items) item.backlog_cost = 50;
    const prepare::PreparedPlant prepared = prepare::prepare(plant);
    const std::vector<Lot> rough = search::first_plan(search::without_kept_setups(prepared.plant));
    checked_cost(plant, prepared.whole_lots(cut_to_fit(sequence::Plant(prepared.plant), rough)));
    const std::vector<Lot> lots = search::first_plan(prepared.plant);
    checked_cost(plant, prepared.whole_lots(lots));
    at_work += lots.empty() ? 0 : 1;
  }
  EXPECT_GT(at_work, many(200) * 3 / 4);
}

TEST(SequenceSearch, MakesWhatIsSoldBeforeWhatIsKept) {
  const Instance plant{.periods = {"1"},
                       .items = {{.name = "A",
                                  .demand = 3,
                                  .safety_stock = 1,
                                  .shortfall_cost = 12,
                                  .lost_sale_cost = 1}},
                       .machines = {{.name = "M", .capacity = 9, .keeps_setup = true}},
                       .links = {{.installed = true, .unit_cost = 2}}};
  EXPECT_THAT(checked_cost(plant, search::search(plant, {.work = 0.005})), about(4 * 2));
}

TEST(SequenceSearch, FillsAMachineWithMinimumLotsThatWereRoundedUp) {
  Instance plant{.periods = {"1"}, .machines = {{.name = "M", .capacity = 1, .keeps_setup = true}}};
  for (int i = 0; i < 3; ++i) {
    plant.items.push_back({std::to_string(i), 0.3, 1, 1000});
    plant.links.push_back({.item = i, .installed = true, .min_lot = 0.33333334});
  }
  EXPECT_THAT(checked_cost(plant, search::search(plant, {.work = 0.005})), about(0.10000002));
}

}  // namespace
}  // namespace flexlot::test
