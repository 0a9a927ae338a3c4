#include "task.hpp"

#include "frontier/tracer.hpp"
#include "hedge/steps.hpp"
#include "model/heartbeat.hpp"
#include "model/pacer.hpp"
#include "model/shortfall.hpp"
#include "solve/lifted_rules.hpp"
#include "solve/solve_hints.hpp"
#include "solve/worth.hpp"

namespace flexlot::page {
namespace {

class Worker {
 public:
  Worker(const Instance& instance, const Task& task, const Tell& tell)
      : instance_(instance), task_(task), tell_(tell) {}

  News work() const {
    switch (task_.step) {
      case Step::kSolve:
        return solve();
      case Step::kAppraise:
        return appraise();
      case Step::kTrace:
        return trace();
      case Step::kCompare:
        return compare();
      default:
        return hedge();
    }
  }

 private:
  WarningHandler warner() const {
    return [this](const std::string& warning) { tell_({.warning = warning}); };
  }

  SolveOptions limits() const {
    return {.time_limit = task_.seconds, .threads = 1, .seed = task_.seed, .on_warning = warner()};
  }

  News solve() const {
    SolveOptions options = limits();
    TimeSlicer slicer(options);
    if (task_.plan) {
      options.start = task_.plan->lots;
      // That a changed plant breaks the last plan is no news.
      if (!check(instance_, task_.plan->lots).is_valid()) {
        options.on_warning = [warn = warner(), is_first = true](const std::string& text) mutable {
          if (!std::exchange(is_first, false)) warn(text);
        };
      }
    }
    options.on_progress = [&](const Progress& progress) { tell_({.progress = progress}); };
    options.on_plan = [&](const Plan& plan) { tell_({.plan = plan}); };
    const Role role = task_.portion.index == 0 ? Role::kProves : Role::kSearches;
    Plan plan = solve_with_hints(instance_, options,
                                 {.role = task_.portion.count > 1 ? role : Role::kAlone});
    if (plan.status == Status::kInfeasible && !find_shortfall(instance_))
      plan.reason += rules_that_clash(instance_, slicer.take(1));
    const std::optional<double> cost = plan.is_valid() ? std::optional(plan.cost()) : std::nullopt;
    const Progress progress{plan.seconds, cost, plan.lower_bound, plan.moves};
    return {.progress = progress, .plan = std::move(plan)};
  }

  News appraise() const {
    TimeSlicer slicer(limits());
    return {.worth = estimate_worth(instance_, task_.plan.value(), slicer, nullptr, task_.portion)};
  }

  News trace() const {
    FrontierOptions options;
    TraceHints hints{.on_findings = [&](const Frontier& found) { tell_({.findings = found}); }};
    if (task_.findings) {
      for (const FrontierPoint& point : task_.findings->points)
        options.budgets.push_back(point.budget);
      hints.known = &*task_.findings;
      hints.portion = task_.portion;
    }
    trace_frontier(instance_, options, limits(), hints);
    return {};
  }

  News hedge() const {
    HedgeOptions options = common_options(task_.draws, task_.hedge_seconds);
    options.on_warning = warner();
    options.on_progress = [&](std::string_view stage, const Progress& progress) {
      tell_({.progress = progress, .stage = std::string(stage)});
    };
    Hedge found = hedging::hedge_with_hints(instance_, options,
                                            {task_.seed, task_.step == Step::kChoose,
                                             [&](const Hedge& best) { tell_({.hedge = best}); }});
    const std::optional<double> cost =
        found.is_valid() ? std::optional(found.expected_cost()) : std::nullopt;
    const Progress progress{found.seconds, cost, found.lower_bound};
    return {.progress = progress, .hedge = std::move(found)};
  }

  News compare() const {
    const Deadline deadline(task_.seconds);
    const hedging::Problem problem(instance_, common_options(task_.draws, task_.hedge_seconds));
    const HedgeOptions own{.time_limit = task_.seconds, .threads = 1, .seed = task_.seed};
    hedging::Crew crew(own);
    return {.outcomes = hedging::plan_fresh_draws(task_.rows, problem, crew, {deadline})};
  }

  const Instance& instance_;
  const Task& task_;
  const Tell& tell_;
};

}  // namespace

void perform(const Instance& instance, const Task& task, const Tell& tell) {
  const WithoutThreads alone;
  // Empty news shows that the worker is alive.
  Pacer pacer;
  const Heartbeat heartbeat([&] { pacer.if_due([&] { tell({}); }); });
  News last = Worker(instance, task, tell).work();
  last.is_last = true;
  tell(last);
}

}  // namespace flexlot::page
