#include "model/quantum.hpp"
#include "search/link_chooser.hpp"
#include "search/walker.hpp"
#include "support/brute_force.hpp"
#include "support/search_state.hpp"

namespace flexlot::test {
namespace {

std::vector<int> all_times(const SearchState& subject) {
  const int* times = subject.state.schedule().times(0);
  return {times, times + subject.plant.links.size() * subject.plant.periods};
}

TEST(State, ValuesBruteForceOptimaAtTheirCost) {
  for (int seed = 0; seed < 60; ++seed) {
    const Instance instance = tiny_whole_plant(seed);
    const std::optional<Optimum> optimum = brute_force(instance);
    if (!optimum) continue;
    SearchState subject(instance);
    subject.state.load(to_allocations(subject.plant, optimum->lots));
    EXPECT_TRUE(subject.state.is_valid()) << "seed " << seed;
    EXPECT_NEAR(subject.plant.in_money(subject.state.cost()), optimum->cost, 1e-3)
        << "seed " << seed;
  }
}

TEST(State, TakesBackATrialExactly) {
  int trials = 0;
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    SearchState subject(seed % 2 == 0 ? varied_plant(seed) : varied_rule_plant(seed));
    search::State& state = subject.state;
    if (subject.plant.candidates.empty()) continue;
    const search::Tuning tuning = tuning_for(subject.plant, subject.allocations());
    search::LinkChooser chooser(state, tuning.trials);
    Random random(seed);
    search::Walker walker(state, tuning, random);
    const std::vector<int> times = all_times(subject);
    const double cost = state.cost();
    const double spent = state.spent();
    for (int k = 0; k < 20; ++k) {
      const auto change = chooser.choose(random, std::int64_t{1'000'000} * k);
      if (!change) continue;
      ++trials;
      state.begin_trial();
      force(*change, state, random);
      walker.walk(state.schedule().open_links(), 200, 1);
      state.undo_trial();
    }
    EXPECT_EQ(all_times(subject), times);
    EXPECT_NEAR(state.cost(), cost, 1e-9 * (1 + std::abs(cost)));
    EXPECT_NEAR(state.spent(), spent, 1e-9);
  }
  EXPECT_GT(trials, 100);
}

TEST(State, SurvivesAnItemThatIsAllocatedItsDemandManyTimesOver) {
  SearchState subject({.periods = numbered_periods(300),
                       .items = {{"A", 1e-3, 1, 5}},
                       .machines = {{"M", 1e6}},
                       .links = {{.installed = true}}});
  for (int t = 0; t < 300; ++t) subject.state.set_time(0, t, subject.plant.capacity_of(0, t));
  subject.state.settle();
  EXPECT_GT(subject.state.ledger().final_cover(0), 0);
  EXPECT_NEAR(subject.verdict().costs.total(), 0, 1e-9);
}

TEST(State, KeepsItsCostExactThroughALongSpellOfLateness) {
  SearchState subject(small_plant());
  const std::vector<search::ScheduledLot> optimum = to_allocations(subject.plant, small_optimum());
  subject.state.load({});
  for (int k = 0; k < 2000; ++k) subject.penalties.adjust();
  subject.state.load(optimum);
  EXPECT_NEAR(subject.plant.in_money(subject.state.cost()), 2663, 0.01);
}

TEST(Quantum, FindsTheGridOfNumbersInAnyUnit) {
  for (const double unit : {1.0, 37.5, 1.0 / 60, 0.013}) {
    Quantum quantum(1502 * unit);
    for (const double count : {0, 108, 188, 1502, 94}) quantum.include(count * unit);
    EXPECT_THAT(quantum.step(), about(2 * unit));
    EXPECT_THAT(quantum.unit(12), about(unit / 2));
  }
}

TEST(Quantum, FallsBackOnTheLargestNumber) {
  Quantum quantum(10);
  for (const double value : {std::sqrt(2.0), std::sqrt(3.0), std::sqrt(5.0)})
    quantum.include(value);
  EXPECT_EQ(quantum.unit(4), 10.0 / 16);
}

}  // namespace
}  // namespace flexlot::test
