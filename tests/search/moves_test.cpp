// Every move is forced through, good or bad, so these tests reach states that a search would avoid.
#include "search/move_kinds.hpp"
#include "search/trim.hpp"
#include "search/walker.hpp"
#include "support/search_state.hpp"

namespace flexlot::test {
namespace {

using search::Attempt;

// The penalty jumps there, where floats cannot follow.
bool is_store_just_full(const search::State& state) {
  const search::Store& store = state.ledger().store();
  for (int t = 0; t < store.periods(); ++t) {
    if (std::abs(store.excess(t)) < 1e-4) return true;
  }
  return false;
}

// Calls `visit(attempt, kind)` on each drafted move, and then makes the move.
template <typename Visit>
void force_moves(SearchState& subject, int seed, Visit visit) {
  search::State& state = subject.state;
  if (state.schedule().open_links().empty()) return;
  Attempt attempt(state, Random(seed), state.schedule().open_links());
  std::array<float, search::kBlockPeriods> allowances{};
  attempt.allowances = allowances.data();
  attempt.temperature = 1e9;
  for (int round = 0; round < 12; ++round) {
    for (std::size_t kind = 0; kind < search::move_kinds().size(); ++kind) {
      for (float& allowance : allowances)
        allowance = static_cast<float>(attempt.pick.random().fraction());
      attempt.reset();
      attempt.sweeps = 0;
      if (!search::move_kinds()[kind].propose(attempt)) continue;
      SCOPED_TRACE(search::move_kinds()[kind].name);
      const double before = state.cost();
      const double price = attempt.draft.price();
      visit(attempt, kind);
      for (const auto& lot : attempt.draft.resizes())
        state.set(lot.link, lot.period, lot.allocation);
      state.settle();
      if (is_store_just_full(state)) continue;
      ASSERT_NEAR(state.cost() - before, price, 1e-5 * (1 + std::abs(before) + std::abs(price)));
    }
  }
}

bool has_constant_terms(const Attempt& attempt) {
  const auto resizes = attempt.draft.resizes();
  return std::all_of(resizes.begin(), resizes.end(), [&](const auto& lot) {
    return attempt.plant.links[lot.link].period_mask == 0;
  });
}

// Plain plants and plants with rules, by turns.
Instance either_plant(int seed) {
  return seed % 2 == 0 ? varied_plant(seed / 2) : varied_rule_plant(seed / 2);
}

TEST(Moves, EachIsPricedExactlyAndRespectsCapacity) {
  std::vector<int> made(search::move_kinds().size());
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    SearchState subject(either_plant(seed));
    force_moves(subject, seed, [&](const Attempt& attempt, std::size_t kind) {
      ++made[kind];
      int least = 0;
      for (int j = 0; j < attempt.plant.machine_count(); ++j) {
        for (int t = 0; t < attempt.plant.periods; ++t) {
          least = std::min(least, attempt.schedule.idle(j, t) + attempt.plant.overtime_of(j, t));
        }
      }
      EXPECT_EQ(least, 0);
    });
  }
  EXPECT_THAT(made, testing::Each(testing::Gt(5)));
}

TEST(Moves, ASweepPricesItsBestLaneAsTheDraftDoes) {
  int compared = 0;
  for (int seed = 0; seed < 60; ++seed) {
    Instance plant = varied_plant(seed);
    for (Link& link : plant.links) {
      for (PerPeriod* term :
           {&link.unit_time, &link.unit_cost, &link.setup_time, &link.setup_cost}) {
        *term = (*term)[0];
      }
    }
    // A never-late item's penalty jumps at the first unit that is short, where floats cannot
    // follow.
    for (Item& item : plant.items) item.backlog_cost = item.backlog_cost.value_or(9);
    SearchState subject(plant);
    force_moves(subject, seed, [&](const Attempt& attempt, std::size_t /*kind*/) {
      if (attempt.sweeps == 0 || !has_constant_terms(attempt)) return;
      ++compared;
      EXPECT_NEAR(attempt.swept.changes[attempt.lane], attempt.draft.price(),
                  1e-4 * (10 + std::abs(attempt.state.cost())))
          << "seed " << seed;
    });
  }
  EXPECT_GT(compared, 2000);
}

// It counts in floats and prices the store for each half of the move alone, so some lanes are off.
TEST(Moves, ASweepUnderRulesPricesNearlyEveryBestLaneAsTheDraftDoes) {
  int compared = 0;
  int close = 0;
  for (int seed = 0; seed < 60; ++seed) {
    SearchState subject(varied_rule_plant(seed));
    force_moves(subject, seed, [&](const Attempt& attempt, std::size_t /*kind*/) {
      if (attempt.sweeps == 0 || !attempt.has_rules) return;
      ++compared;
      const double error = std::abs(attempt.swept.changes[attempt.lane] - attempt.draft.price());
      close += error <= 1e-4 * (10 + std::abs(attempt.state.cost())) ? 1 : 0;
    });
  }
  EXPECT_GT(compared, 2000);
  EXPECT_GT(close, 0.9 * compared);
}

TEST(Moves, EveryVectorPathGivesThePlainPathsBits) {
  const auto trace = [](int seed, const search::Kernel& kernel) {
    std::vector<float> prices;
    SearchState subject(either_plant(seed), kernel);
    force_moves(subject, seed, [&](const Attempt& attempt, std::size_t /*kind*/) {
      prices.push_back(attempt.draft.price());
      if (attempt.sweeps == 0) return;
      prices.insert(prices.end(), std::begin(attempt.swept.changes),
                    std::end(attempt.swept.changes));
    });
    return prices;
  };
#if defined(__aarch64__)
  ASSERT_STREQ(search::usable_kernels().front()->name, "neon");
#endif
  for (int seed = 0; seed < 36; ++seed) {
    const std::vector<float> plain = trace(seed, search::kPlainKernel);
    for (const search::Kernel* kernel : search::usable_kernels()) {
      EXPECT_EQ(trace(seed, *kernel), plain) << kernel->name << ", seed " << seed;
    }
  }
}

bool is_a_limit(Rule rule) {
  return rule == Rule::kNeverLate || rule == Rule::kMaxStock || rule == Rule::kStorage;
}

// What the checker says of the state's plan, beside what the state says of itself.
void expect_agreement(SearchState& subject, bool is_trimmed) {
  const Verdict verdict = subject.verdict();
  for (const Fault& fault : verdict.faults) {
    const bool foreseen = (fault.rule == Rule::kBudget && !subject.state.is_within_budget()) ||
                          (is_a_limit(fault.rule) && !subject.state.ledger().is_within_limits());
    EXPECT_TRUE(foreseen) << fault.message;
  }
  if (!subject.state.ledger().is_within_limits()) return;
  const double own = subject.plant.in_money(subject.state.cost());
  const double slack = 1e-4 * (own + 1);
  EXPECT_LE(verdict.costs.total(), own + slack);
  if (is_trimmed) {
    EXPECT_GE(verdict.costs.total(), own - slack);
  }
}

TEST(Evaluator, NeverUnderratesAPlanAndIsExactWithoutSpareAllocation) {
  int on_time = 0;
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Instance plant = varied_plant(seed);
    for (Item& item : plant.items) {
      if (seed % 3 != 0) item.backlog_cost = item.backlog_cost.value_or(9);
    }
    SearchState subject(plant);
    expect_agreement(subject, false);
    force_moves(subject, seed, [](const Attempt& /*attempt*/, std::size_t /*kind*/) {});
    expect_agreement(subject, false);

    const double before = subject.state.cost();
    for (int i = 0; i < plant.item_count(); ++i) trim(subject.state, i);
    subject.state.settle();
    EXPECT_LE(subject.state.cost(), before + 1e-5 * (1 + std::abs(before)));
    expect_agreement(subject, true);
    on_time += subject.state.ledger().is_within_limits() ? 1 : 0;
  }
  EXPECT_GT(on_time, 40);
}

TEST(Evaluator, AgreesWithTheCheckerUnderRules) {
  int valid = 0;
  for (int seed = 0; seed < many(120); ++seed) {
    SCOPED_TRACE(seed);
    SearchState subject(varied_rule_plant(seed));
    search::State& state = subject.state;
    search::Walker walker(state, tuning_for(subject.plant, subject.allocations()), Random(seed));
    for (int round = 0; round < 6; ++round) {
      expect_agreement(subject, false);
      for (int i = 0; i < subject.plant.item_count(); ++i) trim(state, i);
      state.settle();
      expect_agreement(subject, true);
      valid += state.ledger().is_within_limits() ? 1 : 0;
      walker.walk(state.schedule().open_links(), 3000, 0.3);
    }
  }
  EXPECT_GT(valid, many(120) * 2);
}

}  // namespace
}  // namespace flexlot::test
