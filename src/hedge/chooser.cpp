#include "hedge/chooser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "bound/scenario_bound.hpp"
#include "frontier/designs.hpp"
#include "hedge/exact.hpp"
#include "hedge/screening.hpp"
#include "model/budget.hpp"
#include "model/lot_rules.hpp"
#include "model/shortfall.hpp"
#include "model/text.hpp"
#include "solve/solve_hints.hpp"

namespace flexlot::hedging {
namespace {

// Each is a share of what is left when its step begins.
constexpr double kForecastShare = 0.1;
constexpr double kScreeningShare = 0.14;
constexpr double kPricingShare = 0.35;
// Where the time would plan all scenarios only so few times, the plans need most of it.
constexpr double kAmplePasses = 6;
constexpr double kScantPricingShare = 0.15;
constexpr double kDiveShare = 0.1;
constexpr double kHeatShare = 0.35;
constexpr double kLoneShare = 0.97;
constexpr double kFinalShare = 0.35;
constexpr double kExactShare = 0.7;
constexpr std::size_t kMostScreenedRivals = 3;
constexpr std::size_t kFinalists = 2;
constexpr int kMostListedSets = 100;
// For each item-period of each set and scenario. A shorter solve proves little.
constexpr double kSecondsToProve = 1e-4;

class Chooser {
 public:
  Chooser(const Problem& problem, Trials& trials, Crew& crew, const Allowance& allowance)
      : problem_(problem), trials_(trials), crew_(crew), left_(allowance) {}

  Choice choose() && {
    const std::optional<std::vector<LinkSet>> sets = maximal_sets(problem_, kMostListedSets);
    solve_forecast();
    if (problem_.scenario_count() == 1) {
      solve_only_scenario();
    } else if (sets && sets->size() == 1) {
      crew_.begin("planning the scenarios");
      trials_.raise_bounds(sets->front(), std::vector<double>(problem_.scenarios.size()));
      note_bound(prove_by_sets(*sets, trials_, left_));
    } else {
      choose_among(sets);
    }
    return std::move(choice_);
  }

 private:
  Allowance take(double share) {
    const Allowance part = left_.share(share);
    left_ = left_.rest(share);
    return part;
  }

  // How often what is left could give every scenario a fair plan.
  double passes() const {
    return left_.length() * crew_.threads() / problem_.scenario_count() / fair_seconds(problem_);
  }

  void note_bound(double bound) {
    choice_.bounds.push_back(bound);
    if (bound < kUnlimited) crew_.note_bound(std::ranges::max(choice_.bounds));
  }

  bool is_over() const {
    const double enough = trials_.least_cost().value_or(kUnlimited) * (1 - kOptimalGap);
    return left_.deadline.has_passed() ||
           std::ranges::any_of(choice_.bounds, [&](double bound) { return bound >= enough; });
  }

  Plan solve_alone(const Scenario& scenario, const Allowance& allowance) {
    Plan plan = solve_with_hints(in_scenario(problem_.plant, scenario),
                                 options_within(allowance, crew_, crew_.threads(), 0),
                                 {.is_hurried = true});
    crew_.note_moves(plan.moves);
    return plan;
  }

  void solve_forecast() {
    if (problem_.scenario_count() == 1 &&
        in_scenario(problem_.plant, problem_.scenarios[0]) == in_scenario(problem_.plant, {})) {
      return;
    }
    crew_.begin("planning the forecast");
    const Plan plan = solve_alone({}, take(kForecastShare));
    if (!plan.is_valid()) return;
    choice_.forecast_links = plan.new_links;
    // Whoever listens may end the run without warning, and then has these to keep.
    if (trials_.is_watched()) trials_.complete(plan.new_links, left_.deadline);
  }

  void solve_only_scenario() {
    crew_.begin("planning the scenario");
    const Plan plan = solve_alone(problem_.scenarios[0], left_);
    note_bound(plan.status == Status::kInfeasible ? kUnlimited : plan.lower_bound.value_or(0));
    if (!plan.is_valid()) return;
    trials_.offer(plan.new_links, {plan.lots});
    if (!choice_.forecast_links) choice_.forecast_links = plan.new_links;
  }

  void add_rival(const LinkSet& links) {
    if (spent_on(problem_.plant, links) <= spending_limit(problem_.plant.budget) &&
        std::ranges::count(rivals_, links) == 0) {
      rivals_.push_back(links);
    }
  }

  void screen() {
    crew_.begin("screening sets of links");
    if (choice_.forecast_links) add_rival(*choice_.forecast_links);
    for (const DesignPoint& design : possible_designs(problem_.plant)) {
      if (design.design == Design::kChain) add_rival(design_links(problem_.plant, design.design));
    }
    Screening screening{problem_.plant.budget, {{}}, crew_.threads(), crew_.seed()};
    screening.starts.insert(screening.starts.end(), rivals_.rbegin(), rivals_.rend());
    const Allowance allowance = take(kScreeningShare);
    const FlowModel model(problem_, allowance.deadline);
    std::vector<ScreenedSet> found = screen_links(problem_, model, screening, allowance);
    found.resize(std::min(found.size(), kMostScreenedRivals));
    std::vector<LinkSet> known = std::exchange(rivals_, {});
    if (!found.empty()) add_rival(found.front().links);
    for (const LinkSet& links : known) add_rival(links);
    for (const ScreenedSet& set : found) add_rival(set.links);
    if (rivals_.empty()) add_rival({});
  }

  // Successive halving.
  void race() {
    crew_.begin("trying the best sets");
    // Plans that are too rough judge worse than the stand-in, whose choice comes first.
    const auto most = static_cast<std::size_t>(std::clamp(kHeatShare * passes(), 1.0, 1e3));
    if (rivals_.size() > most) rivals_.resize(most);
    trials_.plan_afresh(rivals_, take(most > 1 ? kHeatShare : kLoneShare));
    const LinkSet fallback = rivals_.front();
    trials_.rank(rivals_);
    for (; rivals_.size() > kFinalists; rivals_.pop_back()) {
      if (rivals_.back() != fallback) trials_.forget(rivals_.back());
    }
    if (rivals_.size() > 1 && !is_over()) trials_.plan(rivals_, take(kFinalShare));
    trials_.rank(rivals_);
    trials_.complete(rivals_.front(), left_.deadline);
  }

  void prove_exactly(const std::optional<std::vector<LinkSet>>& sets,
                     const bound::ScenarioBound& prices) {
    crew_.begin("proving the choice");
    if (sets && !is_over()) {
      const double enough = trials_.least_cost().value_or(kUnlimited) * (1 - kOptimalGap);
      double seconds = 0;
      for (const LinkSet& set : *sets) {
        trials_.raise_bounds(set, prices.bounds_with(set));
        if (trials_.bound(set) < enough)
          seconds += kSecondsToProve * problem_.item_periods() * problem_.scenario_count();
      }
      if (seconds <= kExactShare * left_.length() * crew_.threads())
        note_bound(prove_by_sets(*sets, trials_, take(kExactShare)));
    }
    if (!is_over() && suits_extensive_form(problem_, left_.length()))
      note_bound(prove_by_extensive_form(problem_, trials_, crew_, take(kExactShare)));
  }

  void choose_among(const std::optional<std::vector<LinkSet>>& sets) {
    screen();
    // So that there is an answer from here on, whenever the run is stopped.
    trials_.complete(rivals_.front(), left_.deadline);
    crew_.note_cost(trials_.least_cost());
    crew_.begin("pricing the links");
    bound::ScenarioBound prices(problem_.plant, problem_.scenarios, crew_.threads());
    prices.raise(
        problem_.plant.budget, take(passes() < kAmplePasses ? kScantPricingShare : kPricingShare),
        trials_.least_cost().value_or(kUnlimited), [&](double bound) { crew_.note_bound(bound); });
    note_bound(prices.bound_at(problem_.plant.budget));
    if (is_over()) return;
    if (prices.has_consensus() && passes() >= kAmplePasses)
      add_rival(prices.dive(take(kDiveShare)));
    race();
    prove_exactly(sets, prices);
    crew_.begin("planning the scenarios");
    rivals_ = {rivals_.front(), *trials_.best()};
    trials_.rank(rivals_);
    if (!is_over()) trials_.plan({rivals_.front()}, left_);
  }

  const Problem& problem_;
  Trials& trials_;
  Crew& crew_;
  Allowance left_;
  Choice choice_;
  std::vector<LinkSet> rivals_;
};

}  // namespace

Choice choose_links(const Problem& problem, Trials& trials, Crew& crew,
                    const Allowance& allowance) {
  return Chooser(problem, trials, crew, allowance).choose();
}

std::string about_scenario(const Problem& problem, int scenario, const std::string& reason) {
  const bool is_strict = std::ranges::any_of(problem.plant.items, [](const Item& item) {
    return item.forecast_error > 0 && is_never_late(item);
  });
  return fmt::format("In scenario {}: {}{}", quote(problem.scenarios[scenario].name), reason,
                     problem.is_drawn && is_strict
                         ? " A drawn demand can be far above its forecast, so give each item with "
                           "a forecast error a backlog_cost."
                         : "");
}

std::optional<std::string> find_hopeless_scenario(const Problem& problem,
                                                  const Deadline& deadline) {
  for (int s = 0; s < problem.scenario_count() && !deadline.has_passed(); ++s) {
    if (const auto reason = find_shortfall(in_scenario(problem.plant, problem.scenarios[s])))
      return about_scenario(problem, s, *reason);
  }
  return std::nullopt;
}

}  // namespace flexlot::hedging
