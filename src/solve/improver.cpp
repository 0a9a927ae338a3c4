#include "solve/improver.hpp"

#include <algorithm>

#include "model/budget.hpp"
#include "model/in_parallel.hpp"
#include "model/indexes.hpp"

namespace flexlot {
namespace {

using prepare::RegionLinks;
using search::Engine;

// The lengths of turns: shares of the whole run, and at least so many seconds.
constexpr double kShortTurn = 0.04;
constexpr double kLongTurn = 0.12;
constexpr double kShortestTurn = 0.01;
constexpr double kShortestReplanning = 0.35;
constexpr double kFewestSecondsToReplan = 1.75;
// In usual turns. What it would leave is too short for a turn of its own.
constexpr double kLongestLastTurn = 1.3;
// Item-periods for each second.
constexpr double kRefiningPace = 8000;
constexpr double kCoolingPace = 1300;
constexpr double kSequencingPace = 1000;
// Warm enough for links to change, but not so warm that the plan is lost.
constexpr double kSkippedCooling = 0.35;
// A region with more of the items might as well have all.
constexpr double kLargestRegion = 0.7;
constexpr int kFewestItems = 3;
constexpr unsigned kStream = 100;

}  // namespace

Improver::Improver(const Run& run, double length)
    : run_(run), random_(run.options.seed, kStream), busy_(run.instance.machines.size()) {
  const double short_turn = std::max(kShortTurn * length, kShortestTurn);
  const double long_turn = std::max(kLongTurn * length, kShortestTurn);
  const int item_periods = run.instance.item_count() * run.instance.period_count();
  const SearchStep by_sequences{.polishes = false, .engine = Engine::kSequences};
  SearchStep refining = by_sequences;
  refining.refines = true;
  add({refining, 0, RegionLinks::kHeld, short_turn, kRefiningPace});
  if (Replanner::suits(run.instance) && length >= kFewestSecondsToReplan)
    add({.turn_length = std::max(short_turn, kShortestReplanning)});
  if (has_links_to_choose(run.instance))
    add({SearchStep(), kSkippedCooling, RegionLinks::kAll, long_turn, kCoolingPace});
  if (item_periods <= kSequencingPace * 2 * short_turn)
    add({.search = by_sequences, .turn_length = 2 * short_turn});
}

void Improver::add(const Method& method) {
  methods_.push_back(method);
  scoreboard_.add_method(method.turn_length);
}

bool Improver::is_over(const Allowance& allowance) const {
  return allowance.deadline.has_passed() || !run_.incumbent.can_be_improved();
}

prepare::Neighbourhood Improver::neighbourhood_for(const Turn& turn) {
  const Instance& plant = run_.instance;
  const Method& method = methods_[turn.method];
  const double items =
      std::max<double>(method.pace * turn.length / plant.period_count(), kFewestItems);
  if (items > kLargestRegion * plant.item_count())
    return {all_indexes(plant.item_count()), all_indexes(plant.machine_count())};
  return prepare::draw_neighbourhood(plant, turn.whole_lots, random_.round(items), method.links,
                                     busy_, random_);
}

std::unique_ptr<Replanner> Improver::idle_replanner(const Allowance& allowance) {
  if (idle_replanners_.empty()) {
    return std::make_unique<Replanner>(run_.instance, Random(random_.bits()), allowance.deadline);
  }
  std::unique_ptr<Replanner> replanner = std::move(idle_replanners_.back());
  idle_replanners_.pop_back();
  return replanner;
}

Improver::Turn Improver::begin_turn(const Allowance& allowance, std::optional<int> method) {
  const std::lock_guard lock(mutex_);
  Turn turn{.method = method ? *method : scoreboard_.take_turn(),
            .seed = random_.bits(),
            .whole_lots = run_.incumbent.lots()};
  const double usual = methods_[turn.method].turn_length;
  turn.length = allowance.length() < kLongestLastTurn * usual ? allowance.length() : usual;
  turn.allowance = allowance.at_most(turn.length);
  turn.neighbourhood = neighbourhood_for(turn);
  for (const int j : turn.neighbourhood.machines) ++busy_[j];
  if (!methods_[turn.method].search) turn.replanner = idle_replanner(allowance);
  return turn;
}

void Improver::work_on(Turn& turn) const {
  const double started = Deadline::now();
  const Method& method = methods_[turn.method];
  const prepare::Region& region =
      turn.region.emplace(run_.instance, turn.whole_lots, turn.neighbourhood, method.links);
  Incumbent best(region.plant());
  best.offer(region.lots());
  if (const std::optional<double> before = best.checked_cost()) {
    const SolveOptions options{
        .time_limit = turn.length, .seed = turn.seed, .simd = run_.options.simd};
    const SolveHints hints{.skipped_cooling = method.skipped_cooling, .is_hurried = true};
    if (method.search) {
      improve_by_search({region.plant(), options, turn.allowance, best, hints}, turn.allowance,
                        *method.search);
    } else {
      turn.replanner->improve(best, turn.allowance);
    }
    turn.lots = best.lots();
    turn.gain = *before - best.checked_cost().value_or(*before);
    run_.incumbent.note_search(std::nullopt, best.progress().moves);
  }
  turn.seconds = Deadline::now() - started;
}

void Improver::end_turn(Turn& turn) {
  const std::lock_guard lock(mutex_);
  for (const int j : turn.neighbourhood.machines) --busy_[j];
  if (turn.replanner) idle_replanners_.push_back(std::move(turn.replanner));
  Incumbent& incumbent = run_.incumbent;
  const auto gain = [&, before = incumbent.checked_cost().value_or(0)] {
    return before - incumbent.checked_cost().value_or(0);
  };
  if (turn.region && turn.gain > 0) {
    incumbent.offer(turn.region->merged(incumbent.lots(), turn.lots));
    // Another thread may have taken the same idle time since.
    if (gain() <= 0) incumbent.offer(turn.region->merged(turn.whole_lots, turn.lots));
  }
  scoreboard_.report(turn.method, turn.allowance.work ? turn.length : turn.seconds, gain());
}

// Which of two threads ends first depends on timing, and a run counted in work must not.
void Improver::improve_in_step(Allowance allowance, int threads) {
  for (double left = allowance.work.value_or(0); left > 0 && !is_over(allowance);) {
    allowance.work = left;
    std::vector<Turn> turns;
    turns.reserve(threads);
    const int method = turns.emplace_back(begin_turn(allowance)).method;
    for (int k = 1; k < threads; ++k) turns.push_back(begin_turn(allowance, method));
    in_parallel(threads, [&](int k) { work_on(turns[k]); });
    for (Turn& turn : turns) end_turn(turn);
    left -= turns.front().length;
  }
}

void Improver::improve(const Allowance& allowance, int threads) {
  if (allowance.work) return improve_in_step(allowance, threads);
  in_parallel(threads, [&](int /*thread*/) {
    while (!is_over(allowance)) {
      Turn turn = begin_turn(allowance);
      work_on(turn);
      end_turn(turn);
    }
  });
}

}  // namespace flexlot
