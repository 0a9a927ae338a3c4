#include "hedge/recourse.hpp"

#include <algorithm>

#include "mip/link_limits.hpp"
#include "model/budget.hpp"
#include "model/lot_rules.hpp"
#include "model/share_evenly.hpp"
#include "solve/solve_hints.hpp"

namespace flexlot::hedging {
namespace {

// With less time than this for the square of its setups, the portfolio gains nothing on a cooling.
constexpr double kPortfolioSeconds = 1e-5;
constexpr double kAmpleForPortfolio = 0.3;
// For each item-period. A shorter cooling ends better from a plan for other demand.
constexpr double kSecondsAfresh = 3e-4;
constexpr double kFairSeconds = 1.2e-5;
constexpr double kSlownessOfSequences = 4;
constexpr double kSketchShare = 0.12;
constexpr double kSkippedFromSketch = 0.3;
constexpr double kSkippedFromOwn = 0.3;

// A linear program ends by itself, mostly far sooner, and is of no use before.
constexpr double kLeastSecondsForLp = 0.1;
constexpr double kMostSetupsOfLp = 5000;

bool is_linear(const Instance& plant) {
  return !keeps_setups(plant) && std::ranges::none_of(plant.links, [](const Link& link) {
    return is_sized(link) || link.setup_time.max() > 0 || link.setup_cost.max() > 0;
  });
}

}  // namespace

SolveOptions options_within(const Allowance& allowance, Crew& crew, int threads, int turn) {
  SolveOptions options{
      .work_limit = allowance.work,
      .threads = threads,
      .seed = crew.seed() + 15'485'863 * static_cast<std::uint64_t>(turn),
      .on_warning = [&crew](const std::string& warning) { crew.warn(warning); },
      .should_stop = [deadline = allowance.deadline] { return deadline.is_stopped(); }};
  const double seconds = allowance.deadline.seconds_left();
  if (seconds < kUnlimited) options.time_limit = seconds;
  return options;
}

double fair_seconds(const Problem& problem) {
  return kFairSeconds * problem.item_periods() *
         (keeps_setups(problem.plant) ? kSlownessOfSequences : 1);
}

Recourse::Recourse(const Problem& problem, const LinkSet& links, Crew& crew)
    : plant_(with_only(problem.plant, links)),
      crew_(crew),
      setups_(static_cast<double>(mip::setup_count(plant_))),
      is_linear_(setups_ <= kMostSetupsOfLp && is_linear(plant_)) {}

void Recourse::sketch(const Allowance& allowance) {
  if (is_linear_) return;
  Plan plan = solve_with_hints(in_scenario(plant_, {}), options_within(allowance, crew_, 1, 0),
                               {.is_hurried = true, .only_anneals = true});
  if (plan.is_valid()) sketch_ = std::move(plan.lots);
}

Plan Recourse::plan(const Scenario& scenario, const Allowance& allowance, const Wish& wish) const {
  const Instance plant = in_scenario(plant_, scenario);
  SolveOptions options = options_within(allowance, crew_, 1, wish.turn);
  if (is_linear_ && allowance.length() > 0) {
    options.method = Method::kMip;
    if (options.time_limit) options.time_limit = std::max(*options.time_limit, kLeastSecondsForLp);
  }
  const double needed = std::min(kPortfolioSeconds * setups_ * setups_, kAmpleForPortfolio);
  SolveHints hints{.wants_bounds = wish.wants_bound,
                   .is_hurried = true,
                   .is_part = true,
                   .only_anneals = !is_linear_ && !wish.wants_bound && allowance.length() < needed};
  if (wish.start != nullptr) hints.bound = wish.start->lower_bound;
  if (wish.start != nullptr && wish.start->is_valid()) {
    options.start = wish.start->lots;
    if (hints.only_anneals) hints.skipped_cooling = kSkippedFromOwn;
  } else if (sketch_) {
    hints.sketch = &*sketch_;
    hints.skipped_cooling = kSkippedFromSketch;
  }
  Plan plan = solve_with_hints(plant, options, hints);
  crew_.note_moves(plan.moves);
  return plan;
}

void plan_side_by_side(const Problem& problem, Crew& crew, const std::vector<LinkSet>& sets,
                       int scenarios, bool are_afresh, const Allowance& allowance,
                       const Turn& turn) {
  const int count = static_cast<int>(sets.size());
  if (scenarios == 0 || count == 0 || allowance.deadline.has_passed()) return;
  std::vector<Recourse> recourses;
  recourses.reserve(sets.size());
  for (const LinkSet& set : sets) recourses.emplace_back(problem, set, crew);
  const double length = allowance.length() * crew.threads() / scenarios / count;
  const bool sketches = are_afresh && length < kSecondsAfresh * problem.item_periods();
  if (sketches) {
    share_evenly(count, allowance.share(kSketchShare), crew.threads(),
                 [&](int k, const Allowance& slice) { recourses[k].sketch(slice); });
  }
  share_evenly(scenarios, allowance.rest(sketches ? kSketchShare : 0), crew.threads(),
               [&](int scenario, const Allowance& slice) {
                 const Allowance even = slice.share(1.0 / count);
                 const double seconds = even.deadline.seconds_left();
                 for (int k = 0; k < count && !slice.deadline.is_stopped(); ++k)
                   turn(scenario, k, recourses[k], {slice.deadline.anew(seconds), even.work});
               });
}

}  // namespace flexlot::hedging
