#include "flexlot/hedge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "hedge/chooser.hpp"
#include "hedge/comparison.hpp"
#include "hedge/services.hpp"
#include "model/budget.hpp"
#include "model/shortfall.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace hedging {
namespace {

constexpr double kComparisonShare = 0.27;
constexpr double kShareForPlainProofs = 0.05;
// Checking the plans and writing them out take about this long for each item-period.
constexpr double kClosingSeconds = 5e-6;
constexpr double kMostClosingShare = 0.2;

class HedgeRun {
 public:
  HedgeRun(const Instance& instance, const Problem& problem, Crew& crew)
      : instance_(instance), problem_(problem), crew_(crew), trials_(problem, crew) {}

  Hedge run(const Allowance& allowance) && {
    if (std::optional<std::string> reason =
            plain_reason(allowance.deadline.share(kShareForPlainProofs)))
      return {.status = Status::kInfeasible, .reason = std::move(*reason)};
    choice_ = choose_links(problem_, trials_, crew_, allowance.share(1 - kComparisonShare));
    const LinkSet best =
        trials_.best() != nullptr ? *trials_.best() : choice_.forecast_links.value_or(LinkSet());
    trials_.complete(best, Deadline(allowance.deadline.seconds_left() + kGraceSeconds));
    if (!trials_.least_cost()) return without_plans(best);
    take_plans(trials_.plans(*trials_.best()));
    crew_.begin("comparing");
    compare(allowance.rest(1 - kComparisonShare));
    take_bound();
    hedge_.services = services_of(instance_, hedge_);
    return std::move(hedge_);
  }

 private:
  std::optional<std::string> plain_reason(const Deadline& deadline) const {
    if (problem_.committed > spending_limit(instance_.budget)) return find_shortfall(instance_);
    return find_hopeless_scenario(problem_, deadline);
  }

  Hedge without_plans(const LinkSet& best) const {
    const std::vector<Plan>& plans = trials_.plans(best);
    const auto missing = std::ranges::find_if_not(plans, &Plan::is_valid);
    if (!was_tried(*missing)) {
      return {.reason = fmt::format("The time did not reach for a first plan for each of the {} "
                                    "scenarios. Allow more, or use fewer.",
                                    number_text(problem_.scenario_count()))};
    }
    const bool is_proven = std::ranges::count(choice_.bounds, kUnlimited) > 0;
    return {
        .status = is_proven ? Status::kInfeasible : Status::kUnknown,
        .reason = fmt::format(
            "No links within the budget {} every scenario a plan. {}",
            is_proven ? "give" : "were found that give",
            about_scenario(problem_, static_cast<int>(missing - plans.begin()), missing->reason))};
  }

  void take_plans(const std::vector<Plan>& plans) {
    hedge_.scenarios.clear();
    for (int s = 0; s < problem_.scenario_count(); ++s) {
      const Plan& found = plans[s];
      hedge_.scenarios.push_back({problem_.scenarios[s],
                                  {.status = Status::kFeasible,
                                   .lots = found.lots,
                                   .method = "hedge",
                                   .seed = crew_.seed(),
                                   .seconds = found.seconds,
                                   .moves = found.moves}});
    }
    HedgeVerdict verdict = check_hedge(instance_, hedge_.scenarios);
    if (!verdict.is_valid()) throw std::logic_error(verdict.faults.front().message);
    for (int s = 0; s < problem_.scenario_count(); ++s) {
      hedge_.scenarios[s].plan.costs = verdict.scenarios[s].costs;
      hedge_.scenarios[s].plan.new_links = std::move(verdict.scenarios[s].new_links);
    }
    hedge_.status = Status::kFeasible;
    hedge_.new_links = std::move(verdict.new_links);
    hedge_.spent = verdict.spent;
    hedge_.expected_costs = verdict.expected_costs;
  }

  std::vector<ComparisonRow> rows() const {
    std::vector<ComparisonRow> rows = rival_rows(instance_, choice_.forecast_links);
    rows.insert(rows.begin(), {"chosen", hedge_.new_links, hedge_.spent});
    return rows;
  }

  void compare(const Allowance& allowance) {
    if (problem_.is_drawn) {
      hedge_.comparison = compare_on_fresh_draws(rows(), problem_, crew_, allowance);
      return;
    }
    Trials even(problem_, crew_);
    const std::vector<LinkSet> sets = sets_of(rows(), problem_);
    even.plan_afresh(sets, allowance);
    // The chosen links keep their cheaper plans, and a rival within the budget that wins is bought.
    even.offer(sets.front(), trials_.lots(*trials_.best()));
    LinkSet best = sets.front();
    for (const LinkSet& set : sets) {
      const bool is_affordable =
          spent_on(problem_.plant, set) <= spending_limit(problem_.plant.budget);
      if (is_affordable && even.score(set) < even.score(best)) best = set;
    }
    // The last row has every link.
    choice_.bounds.push_back(even.bound(problem_.open_links(rows().back().links)));
    take_plans(even.plans(best));
    even.offer(problem_.open_links(hedge_.new_links), even.lots(best));
    hedge_.comparison = compare_on_trials(rows(), problem_, even);
  }

  void take_bound() {
    const double cost = hedge_.expected_cost();
    hedge_.lower_bound = 0;
    for (const double bound : choice_.bounds) {
      if (bound <= cost * (1 + kOptimalGap)) {
        hedge_.lower_bound = std::clamp(bound, *hedge_.lower_bound, cost);
      } else {
        crew_.warn(
            fmt::format("a lower bound is contradicted by checked plans that cost {} on average, "
                        "and is not reported.",
                        number_text(cost)));
      }
    }
    if (hedge_.gap() <= kOptimalGap) hedge_.status = Status::kOptimal;
  }

  const Instance& instance_;
  const Problem& problem_;
  Crew& crew_;
  Trials trials_;
  Choice choice_;
  Hedge hedge_;
};

}  // namespace
}  // namespace hedging

Hedge hedge(const Instance& instance, const HedgeOptions& options) {
  const double started = Deadline::now();
  const HedgeOptions limits = hedging::checked_limits(options);
  hedging::Crew crew(limits);
  const hedging::Problem problem(instance, limits);
  const double seconds = limits.time_limit.value_or(kUnlimited);
  const double closing =
      std::min(hedging::kClosingSeconds * problem.item_periods() * problem.scenario_count(),
               hedging::kMostClosingShare * seconds);
  Hedge result;
  crew.run(seconds - closing - (Deadline::now() - started), [&](const Allowance& allowance) {
    result = hedging::HedgeRun(instance, problem, crew).run(allowance);
  });
  result.is_drawn = problem.is_drawn;
  result.seed = options.seed;
  result.assumptions = instance.assumptions;
  result.seconds = Deadline::now() - started;
  return result;
}

std::vector<Scenario> scenarios_of(const Instance& instance, const HedgeOptions& options) {
  return hedging::Problem(instance, hedging::checked_limits(options)).scenarios;
}

}  // namespace flexlot
