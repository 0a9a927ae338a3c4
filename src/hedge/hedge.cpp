#include "flexlot/hedge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

#include "hedge/chooser.hpp"
#include "hedge/comparison.hpp"
#include "hedge/services.hpp"
#include "hedge/steps.hpp"
#include "model/budget.hpp"
#include "model/pacer.hpp"
#include "model/shortfall.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace hedging {
namespace {

constexpr double kShareForPlainProofs = 0.05;
// Checking the plans and writing them out take about this long for each item-period.
constexpr double kClosingSeconds = 5e-6;
constexpr double kMostClosingShare = 0.2;

class HedgeRun {
 public:
  HedgeRun(const Instance& instance, const Problem& problem, Crew& crew, const HedgeHints& hints)
      : instance_(instance), problem_(problem), crew_(crew), hints_(hints), trials_(problem, crew) {
    assert(!hints.on_hedge || crew.threads() == 1);
    if (hints.on_hedge) trials_.on_news([this] { pacer_.if_due([&] { show_best(); }); });
  }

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
    if (hints_.only_chooses) {
      hedge_.comparison.rows = rows();
    } else {
      if (hints_.on_hedge) hints_.on_hedge(hedge_);
      crew_.begin("comparing");
      compare(allowance.rest(1 - kComparisonShare));
    }
    take_bounds(choice_.bounds, hedge_, [&](const std::string& text) { crew_.warn(text); });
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
    std::vector<ScenarioPlan> scenarios;
    for (int s = 0; s < problem_.scenario_count(); ++s) {
      const Plan& found = plans[s];
      scenarios.push_back({problem_.scenarios[s],
                           {.status = Status::kFeasible,
                            .lots = found.lots,
                            .method = "hedge",
                            .seed = crew_.seed(),
                            .seconds = found.seconds,
                            .moves = found.moves}});
    }
    take_scenarios(instance_, std::move(scenarios), hedge_);
  }

  void show_best() {
    const double shown = hedge_.is_valid() ? hedge_.expected_cost() : kUnlimited;
    if (trials_.least_cost().value_or(kUnlimited) >= shown * (1 - kOptimalGap)) return;
    take_plans(trials_.plans(*trials_.best()));
    hints_.on_hedge(hedge_);
  }

  std::vector<ComparisonRow> rows() const {
    std::vector<ComparisonRow> rows = rival_rows(instance_, choice_.forecast_links);
    rows.insert(rows.begin(), {"chosen", hedge_.new_links, hedge_.spent});
    return rows;
  }

  void compare(const Allowance& allowance) {
    if (problem_.is_drawn) {
      hedge_.comparison = compare_on_fresh_draws(
          rows(), problem_, plan_fresh_draws(rows(), problem_, crew_, allowance));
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

  const Instance& instance_;
  const Problem& problem_;
  Crew& crew_;
  const HedgeHints& hints_;
  Trials trials_;
  Choice choice_;
  Hedge hedge_;
  Pacer pacer_;
};

}  // namespace

Hedge hedge_with_hints(const Instance& instance, const HedgeOptions& options,
                       const HedgeHints& hints) {
  const double started = Deadline::now();
  const HedgeOptions limits = checked_limits(options);
  HedgeOptions for_search = limits;
  for_search.seed = hints.search_seed.value_or(limits.seed);
  Crew crew(for_search);
  const Problem problem(instance, limits);
  const double seconds = limits.time_limit.value_or(kUnlimited);
  const double closing =
      std::min(kClosingSeconds * problem.item_periods() * problem.scenario_count(),
               kMostClosingShare * seconds);
  Hedge result;
  crew.run(seconds - closing - (Deadline::now() - started), [&](const Allowance& allowance) {
    result = HedgeRun(instance, problem, crew, hints).run(allowance);
  });
  result.is_drawn = problem.is_drawn;
  result.seed = options.seed;
  result.assumptions = instance.assumptions;
  result.seconds = Deadline::now() - started;
  return result;
}

}  // namespace hedging

Hedge hedge(const Instance& instance, const HedgeOptions& options) {
  return hedging::hedge_with_hints(instance, options, {});
}

std::vector<Scenario> scenarios_of(const Instance& instance, const HedgeOptions& options) {
  return hedging::Problem(instance, hedging::checked_limits(options)).scenarios;
}

}  // namespace flexlot
